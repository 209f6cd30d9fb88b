package io.highwater.internal.util;

/**
 * The one place that asks how large the heap is. The answer may keep an optional table from being built, which is then as
 * if it had run out of memory. It never sets a table's size.
 */
public final class Heap {
    private Heap() {}

    /** Whether an optional table may take this many bytes: half of the heap at most. */
    public static boolean hasRoomFor(long bytes) {
        return bytes <= room();
    }

    public static long room() {
        return Runtime.getRuntime().maxMemory() / 2;
    }
}
