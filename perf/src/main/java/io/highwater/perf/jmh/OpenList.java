package io.highwater.perf.jmh;

import io.highwater.internal.concurrent.NativeMemory;
import io.highwater.internal.concurrent.Open;
import io.highwater.internal.concurrent.SpinLock;
import java.util.concurrent.locks.ReentrantLock;

/** Open under one kind of exclusion. All kinds use the engine's buckets, so they differ in nothing else. */
abstract class OpenList implements AutoCloseable {
    final Open open = new Open(new NativeMemory(StructureBenchmark.MEMORY_BUDGET), StructureBenchmark.SEGMENT_BYTES);

    /** Pushes consecutive ids with these priorities, and then removes the best id, or returns {@link Open#NONE}. */
    abstract int publishAndSelect(int firstId, int[] priorities);

    final void publish(int firstId, int[] priorities) {
        for (int i = 0; i < priorities.length; i++) {
            open.stage(priorities[i], firstId + i, false);
        }
        open.commit();
    }

    /** Needs no CAS, since the caller excludes all others. */
    final int exclusively(int firstId, int[] priorities) {
        publish(firstId, priorities);
        return open.topPriority() == Open.EMPTY ? Open.NONE : open.popTop();
    }

    @Override
    public final void close() {
        open.close();
    }

    /** As under kpgbfs: producers take turns, and selection is lock-free. */
    static final class LockFree extends OpenList {
        private final SpinLock producers = new SpinLock();

        @Override
        int publishAndSelect(int firstId, int[] priorities) {
            producers.lock();
            try {
                publish(firstId, priorities);
            } finally {
                producers.unlock();
            }
            return open.poll();
        }
    }

    /** As under the constrained rules: one visit to the engine's lock. */
    static final class Spinning extends OpenList {
        private final SpinLock lock = new SpinLock();

        @Override
        int publishAndSelect(int firstId, int[] priorities) {
            lock.lock();
            try {
                return exclusively(firstId, priorities);
            } finally {
                lock.unlock();
            }
        }
    }

    /** One visit to a plain lock. */
    static final class Mutex extends OpenList {
        private final ReentrantLock mutex = new ReentrantLock();

        @Override
        int publishAndSelect(int firstId, int[] priorities) {
            mutex.lock();
            try {
                return exclusively(firstId, priorities);
            } finally {
                mutex.unlock();
            }
        }
    }
}
