package io.highwater.internal.cli.options;

import io.highwater.internal.platform.ProcessInfo;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * The limits of the whole process.
 *
 * @param seconds infinite if there is none
 * @param bytes {@link #MACHINE} for as much as the machine or container has
 */
public record Limits(double seconds, long bytes) {
    public static final long MACHINE = Long.MAX_VALUE;

    /** The least memory limit: the JVM alone needs about this much. */
    private static final long LEAST_BYTES = 64L << 20;

    public static final List<Option> OPTIONS = List.of(
            Option.value("--time-limit", "TIME", "Wall clock for the whole process: 90, 90s, 5m or 1h."),
            Option.value(
                    "--memory-limit",
                    "SIZE",
                    "Resident size of the whole process: 512M or 8G. Default: what the machine or container has free."));

    public static Limits of(Arguments arguments) throws UsageException {
        String time = arguments.text("--time-limit");
        String memory = arguments.text("--memory-limit");
        return new Limits(
                time == null ? Double.POSITIVE_INFINITY : parseSeconds("--time-limit", time),
                memory == null ? MACHINE : parseBytes(memory));
    }

    /** The time that is left once {@code spent} seconds have passed. It is never zero. */
    public Duration timeAfter(double spent) {
        return Duration.ofNanos(Math.max(1, (long) (1e9 * (seconds - spent))));
    }

    /** The limit on a search's own allocations, for systems where the resident size cannot be read. */
    public long searchBytes() {
        if (ProcessInfo.measuresMemory()) {
            return bytes;
        }
        return Math.max(1, Math.min(bytes, ProcessInfo.affordableBytes()) - ProcessInfo.residentBytes());
    }

    static double parseSeconds(String option, String text) throws UsageException {
        double seconds = scaled(text.toLowerCase(Locale.ROOT), "smh", 60, 1);
        if (seconds <= 0) {
            throw new UsageException(option + " needs a positive time such as 90, 90s or 5m, not '" + text + "'");
        }
        return seconds;
    }

    /** A bare number is in MiB, as in Fast Downward. */
    public static long parseBytes(String text) throws UsageException {
        String size = text.toLowerCase(Locale.ROOT);
        int suffix = size.endsWith("ib") ? 2 : size.endsWith("b") ? 1 : 0;
        size = size.substring(0, size.length() - suffix);
        double bytes = 1024 * scaled(size, "kmgt", 1024, suffix == 0 ? 1024 : 0);
        if (bytes < LEAST_BYTES) {
            throw new UsageException(
                    "--memory-limit needs a size of 64M or more, such as 512M or 8G, not '" + text + "'");
        }
        return (long) Math.min(bytes, MACHINE - 1024.0);
    }

    /** Parses a number with a unit: {@code units[i]} multiplies it by {@code step^i}. Returns 0 if it is malformed. */
    private static double scaled(String text, String units, double step, double withoutUnit) {
        int unit = text.isEmpty() ? -1 : units.indexOf(text.charAt(text.length() - 1));
        try {
            String digits =
                    text.substring(0, text.length() - (unit < 0 ? 0 : 1)).trim();
            // BigDecimal is slow to load, but unlike Double it refuses words such as NaN and 1f.
            int whole = Arguments.number(digits);
            double number = whole >= 0 ? whole : new BigDecimal(digits).doubleValue();
            return number * (unit < 0 ? withoutUnit : Math.pow(step, unit));
        } catch (NumberFormatException e) {
            return 0;
        }
    }
}
