package io.highwater.internal.util;

/**
 * The one place that asks how large the heap is. The answer must not steer a search unnoticed, so {@code ArchitectureTest}
 * lists who may ask.
 */
public final class Heap {
    private Heap() {}

    /** Whether an optional table may take this many bytes: half of the heap at most. */
    public static boolean hasRoomFor(long bytes) {
        return bytes <= room();
    }

    /** What objects could still take, without a collection. */
    public static long unused() {
        Runtime jvm = Runtime.getRuntime();
        return jvm.maxMemory() - jvm.totalMemory() + jvm.freeMemory();
    }

    public static long room() {
        return Runtime.getRuntime().maxMemory() / 2;
    }
}
