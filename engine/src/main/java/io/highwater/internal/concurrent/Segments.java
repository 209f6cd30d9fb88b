package io.highwater.internal.concurrent;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A growing sequence of equal off-heap buffers behind a copy-on-write directory. Segments never move, so a structure
 * built on them passes the 2 GiB of one buffer without copying.
 *
 * <p>Lock-free, apart from {@code malloc}. A segment is added at the CAS on the directory; a thread that loses it frees
 * its own block. Checked by {@code ClosedStress}.
 */
final class Segments implements AutoCloseable {
    private final NativeMemory memory;
    private final int segmentBytes;
    private final AtomicReference<UnsafeBuffer[]> directory = new AtomicReference<>(new UnsafeBuffer[0]);

    Segments(NativeMemory memory, int segmentBytes) {
        this.memory = memory;
        this.segmentBytes = segmentBytes;
    }

    /** A volatile read, which is as fast as an acquiring one, and much less for the JVM to interpret and compile. */
    @SuppressWarnings("NullAway") // The directory is never null.
    UnsafeBuffer get(int index) {
        return directory.get()[index];
    }

    /** Adds segments until the one with this index exists. */
    void ensure(int index) {
        for (UnsafeBuffer[] old = directory.getAcquire(); old.length <= index; old = directory.getAcquire()) {
            UnsafeBuffer[] grown = Arrays.copyOf(old, old.length + 1);
            grown[old.length] = memory.allocate(segmentBytes);
            if (!directory.compareAndSet(old, grown)) {
                memory.free(grown[old.length]);
            }
        }
    }

    @Override
    public void close() {
        for (UnsafeBuffer segment : directory.getAndSet(new UnsafeBuffer[0])) {
            memory.free(segment);
        }
    }
}
