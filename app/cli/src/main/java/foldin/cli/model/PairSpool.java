package foldin.cli.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import foldin.files.FileException;
import foldin.files.read.PairReader;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Holds pairs in a temporary file, so that all input is read and checked before any result is written. */
final class PairSpool implements PairReader.Handler, AutoCloseable {
    private static final int BATCH = 1 << 14;

    /** Not a code such as 007, and with no more whole digits than a double keeps. */
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d{1,30})?([eE][-+]?\\d{1,2})?");

    record Pair(String user, String item, List<String> others) {}

    private final FileChannel file;
    private final DataOutputStream out;
    private final BiPredicate<String, String> known;
    private List<String> otherColumns = List.of();
    private final BitSet withText = new BitSet();
    private final BitSet withNumbers = new BitSet();
    private long size;
    private long cold;

    PairSpool(BiPredicate<String, String> known) throws IOException {
        this.known = known;
        file = FileChannel.open(
                Files.createTempFile("foldin-pairs", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16));
    }

    @Override
    public void start(List<String> columns) {
        otherColumns = columns;
    }

    @Override
    public void pair(String user, String item, List<String> others) {
        size++;
        cold += known.test(user, item) ? 0 : 1;
        write(user);
        write(item);
        for (int column = 0; column < others.size(); column++) {
            String cell = others.get(column);
            write(cell);
            if (!cell.isEmpty()) {
                (NUMBER.matcher(cell).matches() ? withNumbers : withText).set(column);
            }
        }
    }

    List<String> otherColumns() {
        return otherColumns;
    }

    boolean holdsNumbers(int otherColumn) {
        return withNumbers.get(otherColumn) && !withText.get(otherColumn);
    }

    long size() {
        return size;
    }

    /** How many pairs have an unknown user or item. */
    long cold() {
        return cold;
    }

    /** Hands the pairs on in their order, some thousands at a time. */
    void replay(Consumer<List<Pair>> batches) {
        try {
            out.flush();
            DataInputStream in =
                    new DataInputStream(new BufferedInputStream(Channels.newInputStream(file.position(0)), 1 << 16));
            for (long left = size; left > 0; left -= BATCH) {
                List<Pair> batch = new ArrayList<>();
                while (batch.size() < Math.min(left, BATCH)) {
                    Pair pair = new Pair(read(in), read(in), new ArrayList<>());
                    while (pair.others().size() < otherColumns.size()) {
                        pair.others().add(read(in));
                    }
                    batch.add(pair);
                }
                batches.accept(batch);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void write(String cell) {
        byte[] bytes = cell.getBytes(UTF_8);
        try {
            out.writeInt(bytes.length);
            out.write(bytes);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static String read(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readInt()), UTF_8);
    }

    private static FileException failure(IOException cause) {
        return new FileException("Cannot keep the pairs in " + System.getProperty("java.io.tmpdir"), cause);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
