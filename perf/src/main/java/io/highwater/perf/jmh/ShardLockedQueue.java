package io.highwater.perf.jmh;

import io.highwater.internal.concurrent.BucketQueue;
import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.concurrent.ShardedQueue;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * {@link ShardedQueue} with a lock for each shard: the same shards, looks and stealing. Whoever holds a shard's lock acts
 * as its owner, and no thread holds two.
 */
final class ShardLockedQueue {
    /** As in {@link ShardedQueue}. */
    private static final int SHARDS_PER_LOOK = 8;

    /** The lowest priority of an empty shard, which is worse than any other. */
    private static final long EMPTY = Long.MAX_VALUE;

    private final IntLog log;
    private final AtomicReferenceArray<@Nullable Shard> shards;

    ShardLockedQueue(IntLog log, int threads) {
        this.log = log;
        shards = new AtomicReferenceArray<>(threads);
    }

    /** Makes the shard of one thread, and the handle through which that thread alone uses the queue. */
    Handle join(int thread, IntLog.Writer writer) {
        Shard shard = new Shard(new BucketQueue(log, writer));
        shards.setRelease(thread, shard);
        return new Handle(thread, shard);
    }

    /** One thread's access to the queue. */
    final class Handle extends CacheLinePadding {
        private final Shard own;
        private @Nullable Shard rival;
        private int lastSeen;

        private Handle(int thread, Shard own) {
            this.own = own;
            lastSeen = thread;
        }

        void push(int priority, int value) {
            own.push(priority, value);
        }

        /** Removes the best value of this thread's shard and its rival, or returns {@link ShardedQueue#NONE}. */
        int take() {
            if (rival != null) {
                int stolen = rival.takeBelow(own.lowest());
                if (stolen != ShardedQueue.NONE) {
                    return stolen;
                }
                rival = null;
            }
            return own.takeBelow(EMPTY);
        }

        /** Makes the best of a few other shards the rival. */
        void lookAround() {
            long best = rival == null ? EMPTY : rival.lowest();
            rival = best == EMPTY ? null : rival;
            for (int left = Math.min(SHARDS_PER_LOOK, shards.length()); left > 0; left--) {
                lastSeen = lastSeen + 1 == shards.length() ? 0 : lastSeen + 1;
                Shard shard = shards.getAcquire(lastSeen);
                long lowest = shard == null || shard == own ? EMPTY : shard.lowest();
                if (lowest < best) {
                    best = lowest;
                    rival = shard;
                }
            }
        }
    }

    private static final class Shard {
        private final ReentrantLock lock = new ReentrantLock();
        private final BucketQueue queue;

        Shard(BucketQueue queue) {
            this.queue = queue;
        }

        void push(int priority, int value) {
            lock.lock();
            try {
                queue.push(priority, value);
            } finally {
                lock.unlock();
            }
        }

        long lowest() {
            lock.lock();
            try {
                long position = queue.peekAsOwner();
                return position == BucketQueue.NOWHERE ? EMPTY : queue.priorityAt(position);
            } finally {
                lock.unlock();
            }
        }

        /** Removes the best value if its priority is below a bound, or returns {@link ShardedQueue#NONE}. */
        int takeBelow(long bound) {
            lock.lock();
            try {
                long position = queue.peekAsOwner();
                if (position == BucketQueue.NOWHERE || queue.priorityAt(position) >= bound) {
                    return ShardedQueue.NONE;
                }
                queue.tryRemove(position);
                return queue.valueAt(position);
            } finally {
                lock.unlock();
            }
        }
    }
}
