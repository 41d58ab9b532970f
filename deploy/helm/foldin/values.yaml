kafka:
  # Required, as in kafka-0.kafka:9092,kafka-1.kafka:9092.
  bootstrapServers: ""
  # For every Kafka client and for Kafka Streams, as in security.protocol: SASL_SSL. They are kept in a Secret.
  properties: {}
  # Instead of those: a Secret of yours with the key kafka.properties. Its other keys, such as a trust store, appear
  # in /etc/foldin/kafka.
  existingSecret: ""

schemaRegistry:
  # Required, as in http://schema-registry:8081.
  url: ""
  # For the registry's client, as in basic.auth.user.info: name:password. They are kept in a Secret.
  properties: {}
  # Instead of those: a Secret of yours with the key registry.properties. Its other keys appear in /etc/foldin/registry.
  existingSecret: ""

# Jars for Kafka's clients, such as MSK's IAM: an image of yours that has cp, and its folder of jars.
plugins:
  image: ""
  path: /plugins

# The --config file: any option of `foldin serve` without its dashes, and your sources. Nested keys are joined by dots.
config: {}
#  topic-prefix: recs.
#  partitions: 24
#  retrain-every: 6h
#  log-format: json
#  source:
#    listens: {topic: player.listens, kind: plays, user: account.id, item: trackId, filter: msPlayed >= 30000}

apiKeys:
  # A Secret of yours with the keys read-key, write-key and admin-key, and metrics-key if the ServiceMonitor is on.
  # Without one, the chart makes random keys, and keeps them across `helm upgrade`. Tools that only render the chart,
  # as Argo CD does, would get new keys each time, and need this.
  existingSecret: ""

image:
  # No image is published. Build one, and name it here or load it into your nodes under this name.
  repository: foldin
  # By default the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

worker:
  replicas: 2
  # The heap takes half of the memory limit, and RocksDB a fifth. Threads are sized by the CPU limit, or without one by
  # the request, as if for two cores at least. -XX:ActiveProcessorCount in javaOptions overrides that.
  resources:
    requests: {cpu: "1", memory: 2Gi}
    limits: {memory: 2Gi}
  storage:
    size: 20Gi
    # By default the cluster's default class.
    className: ""
  # How long a rollout waits after each worker, so that standbys catch up before the next one stops.
  minReadySeconds: 30
  javaOptions: ""
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}

trainer:
  # The heap takes three quarters of the memory limit, or a quarter beside a Spark driver. Threads are sized as a worker's.
  resources:
    requests: {cpu: "1", memory: 4Gi}
    limits: {memory: 4Gi}
  spark:
    # Hands retrains to a Spark 4 cluster, as in spark://spark-master:7077.
    master: ""
    # Spark's own settings. The driver runs in the trainer's pod, so its memory must fit into the limit above.
    conf:
      spark.driver.memory: 2g
    # Foldin's image holds no Spark. It is copied out of this one, which must be of the cluster's version.
    image: apache/spark:4.1.2
    home: /opt/spark
  javaOptions: ""
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}

# For the workers and the trainer alike.
extraEnv: []
extraVolumes: []
extraVolumeMounts: []
serviceAccountName: ""
podSecurityContext:
  runAsNonRoot: true
  runAsUser: 65534
  runAsGroup: 65534
  fsGroup: 65534
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: {type: RuntimeDefault}

service:
  type: ClusterIP
  port: 8080
  annotations: {}

ingress:
  enabled: false
  host: ""
  className: ""
  tlsSecret: ""
  annotations: {}

# Lets only this release's own pods, and these peers, call the pods. Name your callers, your ingress controller and
# Prometheus. Outgoing connections are not restricted.
networkPolicy:
  enabled: false
  from: []

# By CPU. There is no work for more workers than partitions. `helm upgrade` keeps the number of workers that are running.
# Tools that only render the chart, as Argo CD does, must be told to ignore the StatefulSet's spec.replicas.
autoscaling:
  enabled: false
  minReplicas: 2
  maxReplicas: 6
  targetCpuPercent: 70

# These two need the Prometheus Operator. The labels are those that your Prometheus selects by.
serviceMonitor:
  enabled: false
  interval: 30s
  labels: {}
prometheusRule:
  enabled: false
  labels: {}

# A ConfigMap that Grafana's sidecar finds.
dashboard:
  enabled: false
  labels: {grafana_dashboard: "1"}
