package io.highwater.internal.concurrent;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A relaxed priority queue of ints other than 0, with one {@link BucketQueue}, a <em>shard</em>, for each thread. A thread
 * pushes to its own shard. It takes from its own too, unless a look at the others has shown a <em>rival</em> shard with a
 * strictly better value: then it steals from that one for as long as it stays better.
 *
 * <p>Lock-free. Each shard gives its values in order, whether its owner runs or not. Order across shards is only as good
 * as the looks are frequent, and in return threads that do not look share no cache line.
 *
 * <p>Checked by {@code ShardedQueueStress}.
 */
public final class ShardedQueue {
    public static final int NONE = 0;

    /** The most shards that one look compares. */
    private static final int SHARDS_PER_LOOK = 8;

    private final IntLog log;
    private final AtomicReferenceArray<@Nullable BucketQueue> shards;

    public ShardedQueue(IntLog log, int threads) {
        this.log = log;
        shards = new AtomicReferenceArray<>(threads);
    }

    /** Makes the shard of one thread, and the handle through which that thread alone uses the queue. */
    public Handle join(int thread, IntLog.Writer writer) {
        BucketQueue shard = new BucketQueue(log, writer);
        shards.setRelease(thread, shard);
        return new Handle(thread, shard);
    }

    /** One thread's access to the queue. */
    public final class Handle extends CacheLinePadding {
        private final int thread;
        private final BucketQueue own;
        private @Nullable BucketQueue rival;
        private int lastSeen;
        private long peeked;

        private Handle(int thread, BucketQueue own) {
            this.thread = thread;
            this.own = own;
            lastSeen = thread;
        }

        public void push(int priority, int value) {
            own.push(priority, value);
        }

        /** Returns the best value of this thread's shard and its rival, or {@link #NONE}. */
        public int peek() {
            peeked = own.peekAsOwner();
            if (rival != null) {
                long theirs = rival.peek();
                if (isBetter(theirs, peeked)) {
                    peeked = theirs;
                } else {
                    rival = null;
                }
            }
            return peeked == BucketQueue.NOWHERE ? NONE : own.valueAt(peeked);
        }

        /** The priority of the value that {@link #peek} last returned. */
        public int peekedPriority() {
            return own.priorityAt(peeked);
        }

        /** Removes the value that {@link #peek} last returned. Returns false if another thread has. */
        public boolean removePeeked() {
            return own.tryRemove(peeked);
        }

        /** Makes the best of a few other shards the rival. Successive looks go round all shards. */
        public void lookAround() {
            look(SHARDS_PER_LOOK);
        }

        /**
         * Makes the best of all other shards the rival, and returns whether any shard holds a value. It removes nothing,
         * and misses nothing while no thread is changing a shard.
         */
        public boolean lookEverywhere() {
            look(shards.length());
            return rival != null || own.peek() != BucketQueue.NOWHERE;
        }

        private void look(int count) {
            long best = rival == null ? BucketQueue.NOWHERE : rival.peek();
            rival = best == BucketQueue.NOWHERE ? null : rival;

            for (int left = Math.min(count, shards.length()); left > 0; left--) {
                lastSeen = lastSeen + 1 == shards.length() ? 0 : lastSeen + 1;
                BucketQueue shard = lastSeen == thread ? null : shards.getAcquire(lastSeen);
                long position = shard == null ? BucketQueue.NOWHERE : shard.peek();
                if (isBetter(position, best)) {
                    best = position;
                    rival = shard;
                }
            }
        }

        private boolean isBetter(long position, long other) {
            return position != BucketQueue.NOWHERE
                    && (other == BucketQueue.NOWHERE || own.priorityAt(position) < own.priorityAt(other));
        }
    }
}
