package io.highwater.perf.baseline;

import io.highwater.internal.search.eager.Batch;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Unevaluated as an array ring behind one lock, which is taken once for all slices of a batch. */
public final class MutexUnevaluated {
    private final ReentrantLock lock = new ReentrantLock();
    private final ArrayDeque<Batch.Slice> ring;
    private final int capacity;

    public MutexUnevaluated(int capacity) {
        this.capacity = capacity;
        ring = new ArrayDeque<>(capacity);
    }

    /** Offers the batch's slices. The first, and any for which there is no room, go to {@code kept}. */
    public void share(Batch batch, int sliceSize, Collection<Batch.Slice> kept) {
        int slices = batch.cut(sliceSize);
        kept.add(batch.slice(0));
        lock.lock();
        try {
            for (int i = 1; i < slices; i++) {
                (ring.size() < capacity ? ring : kept).add(batch.slice(i));
            }
        } finally {
            lock.unlock();
        }
    }

    public Batch.@Nullable Slice poll() {
        lock.lock();
        try {
            return ring.poll();
        } finally {
            lock.unlock();
        }
    }
}
