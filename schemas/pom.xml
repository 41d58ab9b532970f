<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>foldin</groupId>
    <artifactId>foldin</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>foldin-schemas</artifactId>
  <description>The Avro schemas, their generated classes, and the Schema Registry serde.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.avro</groupId>
      <artifactId>avro</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>foldin</groupId>
      <artifactId>foldin-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.avro</groupId>
        <artifactId>avro-maven-plugin</artifactId>
        <version>${avro.version}</version>
        <configuration>
          <stringType>String</stringType>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>schema</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <!-- Avro's constructor takes every field, so a new field would break the programs that call a released one. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>released-constructors</id>
            <phase>process-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <replace file="${project.build.directory}/generated-sources/avro/foldin/events/Item.java" preserveLastModified="true">
                  <replacetoken>public Item() {}</replacetoken>
                  <replacevalue><![CDATA[public Item() { }

  /** An item with no time, no description and no attributes. */
  public Item(String item, String title, java.util.List<String> tags, Boolean available) {
    this(item, title, tags, available, null, null, java.util.Map.of(), null, false);
  }]]></replacevalue>
                </replace>
                <replace file="${project.build.directory}/generated-sources/avro/foldin/events/Play.java" preserveLastModified="true">
                  <replacetoken>public Play() {}</replacetoken>
                  <replacevalue><![CDATA[public Play() { }

  /** A play with no type, no list and no price. */
  public Play(String user, String item, Double count, java.time.Instant time, String id) {
    this(user, item, count, time, id, null, null, null);
  }]]></replacevalue>
                </replace>
                <replace file="${project.build.directory}/generated-sources/avro/foldin/factors/ItemEntry.java" preserveLastModified="true">
                  <replacetoken>public ItemEntry() {}</replacetoken>
                  <replacevalue><![CDATA[public ItemEntry() { }

  /** An item with no signals. */
  public ItemEntry(Long generation, String item, java.util.Map<String, java.util.List<Float>> vectors) {
    this(generation, item, vectors, null);
  }]]></replacevalue>
                </replace>
                <replace file="${project.build.directory}/generated-sources/avro/foldin/factors/ManifestEntry.java" preserveLastModified="true">
                  <replacetoken>public ManifestEntry() {}</replacetoken>
                  <replacevalue><![CDATA[public ManifestEntry() { }

  /** A manifest with no blend. */
  public ManifestEntry(Long generation, java.time.Instant createdAt, Long users, Long items, Long interactions, Long checksum,
      java.util.List<Long> covers, String model, java.util.Map<String, String> settings,
      java.util.Map<String, java.util.List<Double>> arrays, Double trainSeconds, String check, java.util.List<StepEntry> curve) {
    this(generation, createdAt, users, items, interactions, checksum, covers, model, settings, arrays, trainSeconds, check, curve, null, 0L);
  }]]></replacevalue>
                </replace>
                <replace file="${project.build.directory}/generated-sources/avro/foldin/events/Removal.java" preserveLastModified="true">
                  <replacetoken>public Removal() {}</replacetoken>
                  <replacevalue><![CDATA[public Removal() { }

  /** A removal or an erasure. */
  public Removal(String user, String item, java.time.Instant time) {
    this(user, item, time, null);
  }]]></replacevalue>
                </replace>
                <replace file="${project.build.directory}/generated-sources/avro/foldin/factors/LiveEntry.java" preserveLastModified="true">
                  <replacetoken>public LiveEntry() {}</replacetoken>
                  <replacevalue><![CDATA[public LiveEntry() { }

  /** A status that holds no generation. */
  public LiveEntry(Long live, Long previous, Boolean paused, java.util.List<Long> kept, Long nextRequest, java.util.List<RunEntry> runs) {
    this(live, previous, paused, kept, nextRequest, runs, java.util.List.of());
  }]]></replacevalue>
                </replace>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
