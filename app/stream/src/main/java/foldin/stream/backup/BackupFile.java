package foldin.stream.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import foldin.serde.SchemaRegistry;
import foldin.stream.format.StoredFormat;
import foldin.stream.format.Unpacker;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.avro.Schema;
import org.apache.kafka.common.utils.Bytes;

/** A backup's form: gzip, of parts that each have a length, a version and a kind. The first is the heading. */
final class BackupFile {
    private static final String MAGIC = "Foldin backup";
    private static final StoredFormat FORMAT = new StoredFormat("a backup", 1, 1);
    private static final int LARGEST_PART = 64 << 20;

    private BackupFile() {}

    enum Kind {
        /** The writer's schema of the generations' records. Its name is the time at which the backup began. */
        HEADING,
        /** An entry of the store that the name gives. */
        STORED,
        CATALOGUE,
        GENERATION,
        TRAINER,
        /** An offset of the source that the name gives. */
        SOURCE,
        END
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Entry(Kind kind, String name, byte[] key, byte[] value) {}

    /** The content hands over the entries, from the heading on. */
    static void write(OutputStream to, Consumer<Consumer<Entry>> content) throws IOException {
        GZIPOutputStream gzip = new GZIPOutputStream(to, 1 << 16);
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(gzip, 1 << 16));
        out.write(MAGIC.getBytes(UTF_8));
        Consumer<Entry> add = entry -> {
            byte[] part = FORMAT.packer()
                    .text(entry.kind.name())
                    .text(entry.name)
                    .bytes(entry.key)
                    .bytes(entry.value)
                    .done();
            try {
                out.writeInt(part.length);
                out.write(part);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        content.accept(add);
        add.accept(new Entry(Kind.END, "", Bytes.EMPTY, Bytes.EMPTY));
        out.flush();
        gzip.finish();
    }

    /** Hands over the entries in their order. It throws IllegalArgumentException unless the file is a whole backup. */
    static void read(Path file, Consumer<Entry> action) {
        try (InputStream raw = Files.newInputStream(file);
                DataInputStream in =
                        new DataInputStream(new BufferedInputStream(new GZIPInputStream(raw, 1 << 16), 1 << 16))) {
            if (!Arrays.equals(in.readNBytes(MAGIC.length()), MAGIC.getBytes(UTF_8))) {
                throw new IOException("it starts otherwise");
            }
            for (Entry entry = next(in); entry.kind != Kind.END; entry = next(in)) {
                action.accept(entry);
            }
            // Gzip checks its sum at the end.
            if (in.read() >= 0) {
                throw new IOException("it goes on after its end");
            }
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException(file + " does not exist.", e);
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    file + " is not a whole backup of Foldin's (" + requireNonNullElse(e.getMessage(), "it is cut off")
                            + ").",
                    e);
        }
    }

    private static Entry next(DataInputStream in) throws IOException {
        int length = in.readInt();
        if (length < 1 || length > LARGEST_PART) {
            throw new IOException("it is damaged");
        }
        try {
            Unpacker part = FORMAT.unpacker(in.readNBytes(length));
            return new Entry(Kind.valueOf(part.text()), part.text(), part.bytes(), part.bytes());
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            throw new IOException("it is damaged", e);
        }
    }

    /** Stands in for a registry, so that a backup needs none of the one that it was made with. */
    record OwnSchema(Schema schema) implements SchemaRegistry {
        @Override
        public int idOf(String subject, Schema written) {
            return 1;
        }

        @Override
        public Schema schemaOf(int id) {
            return schema;
        }
    }
}
