package foldin.files.table;

import foldin.files.parquet.ParquetOut;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Ids and words as strings, numbers as doubles, and times as UTC milliseconds. */
public final class ParquetTable extends Table {
    private final MessageType schema;
    private final ParquetWriter<Group> file;

    public ParquetTable(OutputStream out, List<Column> columns) throws IOException {
        super(out, columns);
        schema = new MessageType(
                "foldin", columns.stream().map(ParquetTable::field).toList());
        file = new ParquetOut(out).writer(schema);
    }

    @Override
    void write(List<?> cells) throws IOException {
        Group record = new SimpleGroup(schema);
        for (int at = 0; at < cells.size(); at++) {
            Object cell = cells.get(at);
            Column.Type type = columns.get(at).type();
            if (type == Column.Type.TIME && cell instanceof Instant time) {
                record.add(at, time.toEpochMilli());
            } else if (type == Column.Type.NUMBER && cell != null) {
                if (!cell.equals("")) {
                    record.add(at, cell instanceof Double number ? number : Double.parseDouble(cell.toString()));
                }
            } else if (cell != null) {
                record.add(at, Column.spell(cell));
            }
        }
        file.write(record);
    }

    @Override
    void end() throws IOException {
        file.close();
    }

    private static Type field(Column column) {
        var field = switch (column.type()) {
            case ID, TEXT -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
            case NUMBER -> Types.optional(PrimitiveTypeName.DOUBLE);
            case TIME ->
                Types.optional(PrimitiveTypeName.INT64)
                        .as(LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MILLIS));
        };
        return field.named(column.name());
    }
}
