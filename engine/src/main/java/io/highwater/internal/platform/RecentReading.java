package io.highwater.internal.platform;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A figure from the kernel's files that is read at most ten times a second. Reading one takes longer than a small search, and
 * a program may run thousands of those. Any thread may ask.
 */
final class RecentReading {
    private static final long LIFE_NANOS = 100_000_000;

    private record Reading(long value, long nanoTime) {}

    private final LongSupplier source;
    private volatile @Nullable Reading last;

    RecentReading(LongSupplier source) {
        this.source = source;
    }

    long get(long nanoTime) {
        Reading reading = last;
        if (reading == null || nanoTime - reading.nanoTime() >= LIFE_NANOS) {
            reading = new Reading(source.getAsLong(), nanoTime);
            last = reading;
        }
        return reading.value();
    }
}
