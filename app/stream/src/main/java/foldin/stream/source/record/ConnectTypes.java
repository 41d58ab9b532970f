package foldin.stream.source.record;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The named types of Kafka Connect and Debezium, which their converters write as plain numbers and bytes. */
final class ConnectTypes {
    static final String DECIMAL = "org.apache.kafka.connect.data.Decimal";

    /** A structure of a scale and a value. */
    static final String SCALED_DECIMAL = "io.debezium.data.VariableScaleDecimal";

    /** The widest decimal of any SQL engine takes 32 bytes. */
    private static final int DECIMAL_BYTES = 64;

    private static final Map<String, TimeUnit> TIMES = Map.of(
            "org.apache.kafka.connect.data.Date", TimeUnit.DAYS,
            "org.apache.kafka.connect.data.Timestamp", TimeUnit.MILLISECONDS,
            "io.debezium.time.Date", TimeUnit.DAYS,
            "io.debezium.time.Timestamp", TimeUnit.MILLISECONDS,
            "io.debezium.time.MicroTimestamp", TimeUnit.MICROSECONDS,
            "io.debezium.time.NanoTimestamp", TimeUnit.NANOSECONDS);

    private ConnectTypes() {}

    /** A time, which a filter may compare as the number that it was written as. */
    record Counted(long units, Instant instant) {
        @Override
        public String toString() {
            return String.valueOf(units);
        }
    }

    static boolean isTime(@Nullable String name) {
        return name != null && TIMES.containsKey(name);
    }

    static Object whole(long number, @Nullable String name) {
        TimeUnit unit = name == null ? null : TIMES.get(name);
        return unit == null ? number : new Counted(number, Instant.ofEpochMilli(unit.toMillis(number)));
    }

    /** From two's complement. */
    static Object decimal(byte[] bytes, int scale) {
        return bytes.length == 0 || bytes.length > DECIMAL_BYTES
                ? (Object) Double.NaN
                : new BigDecimal(new BigInteger(bytes), scale);
    }
}
