package io.highwater.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.concurrent.NativeMemory;
import io.highwater.internal.concurrent.ShardedQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;

/** {@link ShardedQueue}: the owner of a shard against a thread that steals from it. */
public final class ShardedQueueStress {
    private ShardedQueueStress() {}

    private static final class Shards {
        final IntLog log = new IntLog(new NativeMemory(Long.MAX_VALUE), 256);
        private final ShardedQueue queue = new ShardedQueue(log, 2);
        final ShardedQueue.Handle owner = queue.join(0, log.newWriter());
        final ShardedQueue.Handle thief = queue.join(1, log.newWriter());
    }

    /** Takes values until it sees none, and returns their sum. */
    private static int drain(ShardedQueue.Handle handle) {
        int sum = 0;
        handle.lookAround();
        for (int value = handle.peek(); value != ShardedQueue.NONE; value = handle.peek()) {
            sum += handle.removePeeked() ? value : 0;
        }
        return sum;
    }

    /**
     * Makes shards in which the owner has the value 90 behind four emptied buckets, of priorities 1 to 4. No peek has yet
     * stepped over all four, so the next one sets the bookmark.
     */
    private static Shards withEmptiedBuckets() {
        Shards shards = new Shards();
        shards.owner.push(9, 90);
        for (int priority = 1; priority <= 4; priority++) {
            shards.owner.push(priority, priority);
        }
        shards.thief.lookAround();
        for (int priority = 1; priority <= 4; priority++) {
            shards.thief.peek();
            shards.thief.removePeeked();
        }
        return shards;
    }

    /** A bookmark does not hide a value that is pushed, into a bucket that it covers, while it is being set. */
    @JCStressTest
    @Outcome(
            id = {"90, 20", "20, 20"},
            expect = ACCEPTABLE,
            desc = "The thief saw the better value, at the latest once its push was complete.")
    @State
    public static class PushBehindBookmark {
        private final Shards shards = withEmptiedBuckets();

        @Actor
        public void owner() {
            shards.owner.push(2, 20);
        }

        @Actor
        public void thief(II_Result r) {
            r.r1 = shards.thief.peek();
        }

        @Arbiter
        public void check(II_Result r) {
            r.r2 = shards.thief.peek();
            shards.log.close();
        }
    }

    /** A thief that starts from the bookmark misses no value while that bucket is unlinked and linked again. */
    @JCStressTest
    @Outcome(
            id = {"90, 40", "40, 40"},
            expect = ACCEPTABLE,
            desc = "The thief saw the value that stayed or the better new one, and afterwards the new one.")
    @State
    public static class RelinkedBookmark {
        private final Shards shards = withEmptiedBuckets();

        public RelinkedBookmark() {
            shards.thief.lookAround();
        }

        @Actor
        public void owner() {
            shards.owner.push(4, 40);
        }

        @Actor
        public void thief(II_Result r) {
            shards.thief.lookAround();
            r.r1 = shards.thief.peek();
        }

        @Arbiter
        public void check(II_Result r) {
            r.r2 = shards.thief.peek();
            shards.log.close();
        }
    }

    /** Each value is taken once, whether it joins a bucket or starts a better one. */
    @JCStressTest
    @Outcome(id = "111", expect = ACCEPTABLE, desc = "The values 1, 10 and 100 were taken once each.")
    @State
    public static class TakenOnce {
        private final Shards shards = new Shards();
        private int kept;
        private int stolen;

        public TakenOnce() {
            shards.owner.push(5, 1);
        }

        @Actor
        public void owner() {
            shards.owner.push(5, 10);
            shards.owner.push(3, 100);
            kept = drain(shards.owner);
        }

        @Actor
        public void thief() {
            stolen = drain(shards.thief);
        }

        @Arbiter
        public void check(I_Result r) {
            r.r1 = kept + stolen;
            shards.log.close();
        }
    }

    /** A value that stays is not missed while an empty bucket before it is unlinked and linked again. */
    @JCStressTest
    @Outcome(
            id = {"50", "11"},
            expect = ACCEPTABLE,
            desc = "The thief saw the value that stayed, or the better new one.")
    @State
    public static class RelinkedBucket {
        private final Shards shards = new Shards();

        public RelinkedBucket() {
            shards.owner.push(1, 10);
            shards.owner.push(5, 50);
            shards.owner.peek();
            shards.owner.removePeeked();
        }

        @Actor
        public void owner() {
            shards.owner.peek();
            shards.owner.push(1, 11);
        }

        @Actor
        public void thief(I_Result r) {
            shards.thief.lookEverywhere();
            r.r1 = shards.thief.peek();
        }

        @Arbiter
        public void close() {
            shards.log.close();
        }
    }
}
