package io.highwater.internal.cli;

import io.highwater.internal.platform.ProcessInfo;

/** Wall-clock time since the process started. */
final class Clock {
    /** A process older than this when Java starts was a launcher that built the program first, which does not count. */
    private static final double LONGEST_START_SECONDS = 2;

    private final long startNanos;

    Clock() {
        double age = ProcessInfo.ageSeconds();
        startNanos = System.nanoTime() - (age > LONGEST_START_SECONDS ? 0 : (long) (age * 1e9));
    }

    double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    /** Seconds to the millisecond. {@code String.format} would add noticeably to a short run. */
    static String format(double seconds) {
        long millis = Math.round(seconds * 1000);
        return millis / 1000 + "." + Long.toString(1000 + millis % 1000).substring(1);
    }
}
