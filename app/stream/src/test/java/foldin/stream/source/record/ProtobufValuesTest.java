package foldin.stream.source.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Timestamp;
import foldin.serde.FramedRecord;
import foldin.serde.RegisteredSchema;
import foldin.serde.SchemaId;
import foldin.serde.UnreadableRecordException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Random;
import org.apache.commons.io.function.IOConsumer;
import org.junit.jupiter.api.Test;

/** The schemas are text, as Confluent's server gives them. The bytes are written field by field, with no descriptor. */
class ProtobufValuesTest {
    private static final SchemaId ID = new SchemaId("1", null);
    private static final RegisteredSchema LINE = new RegisteredSchema(ID, "PROTOBUF", """
            syntax = "proto3";
            package shop.common;
            message Line { string sku = 1; uint32 qty = 2; optional float price = 3; }
            """, Map.of());
    private static final RegisteredSchema EVENTS =
            new RegisteredSchema(ID, "PROTOBUF", """
            syntax = "proto3";
            package shop;
            import "common/line.proto";
            import "google/protobuf/timestamp.proto";
            import "validate/validate.proto";
            message Other { int32 x = 1; }
            message Events {
              map<string, int32> unused = 1;
              message Order {
                enum Kind { VIEW = 0; PURCHASE = 1; }
                oneof who { int64 user_id = 1 [(validate.rules).int64.gt = 0]; string session_id = 2; }
                repeated common.Line lines = 3;
                Kind kind = 4;
                google.protobuf.Timestamp at = 5;
                map<string, string> extra = 6;
                bool gift = 7;
              }
            }
            """, Map.of("common/line.proto", LINE));

    private static byte[] bytes(IOConsumer<CodedOutputStream> fields) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CodedOutputStream out = CodedOutputStream.newInstance(bytes);
        fields.accept(out);
        out.flush();
        return bytes.toByteArray();
    }

    private static byte[] order() throws IOException {
        return bytes(out -> {
            for (int step : new int[] {2, 1, 0}) {
                out.writeSInt32NoTag(step);
            }
            out.writeString(2, "s");
            out.writeByteArray(3, bytes(line -> {
                line.writeString(1, "a");
                line.writeFloat(3, 4.1f);
            }));
            out.writeByteArray(3, bytes(line -> line.writeUInt32(2, -1)));
            out.writeEnum(4, 1);
            out.writeMessage(5, Timestamp.newBuilder().setSeconds(60).build());
            out.writeByteArray(6, bytes(entry -> {
                entry.writeString(1, "k");
                entry.writeString(2, "v");
            }));
        });
    }

    @Test
    void aNestedMessageIsReadWithItsImports() throws IOException {
        assertThat(ProtobufValues.tree(ProtoFiles.of(EVENTS), new FramedRecord(ID, order())))
                .hasToString(
                        "{user_id=null, session_id=s, lines=[{sku=a, qty=0, price=4.1}, {sku=null, qty=4294967295, price=null}],"
                                + " kind=PURCHASE, at=1970-01-01T00:01:00Z, extra={k=v}, gift=false}");
    }

    @Test
    void damageIsNeverAFaultOfTheReader() throws IOException {
        var file = ProtoFiles.of(EVENTS);
        Random random = new Random(1);
        int rejected = 0;
        for (int trial = 0; trial < 2000; trial++) {
            byte[] damaged = order();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            try {
                ProtobufValues.tree(file, new FramedRecord(ID, damaged));
            } catch (UnreadableRecordException e) {
                rejected++;
            }
        }
        assertThat(rejected).isBetween(1, 1999);
        assertThatThrownBy(() -> ProtoFiles.of(new RegisteredSchema(ID, "PROTOBUF", "message {", Map.of())))
                .isInstanceOf(UnreadableRecordException.class);
    }
}
