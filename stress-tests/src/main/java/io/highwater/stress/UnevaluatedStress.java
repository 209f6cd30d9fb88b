package io.highwater.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.highwater.internal.search.eager.Batch;
import io.highwater.internal.search.eager.Unevaluated;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.openjdk.jcstress.infra.results.Z_Result;

/** {@link Unevaluated} and the sibling counter of a {@link Batch}. */
public final class UnevaluatedStress {
    private UnevaluatedStress() {}
    /** Begins a use of the batch, with successors numbered from {@code first}, unless it is still in use. */
    private static boolean tryFill(Batch batch, int first, int count) {
        if (!batch.tryBegin(first)) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            batch.unevaluated().add(first + i);
        }
        return true;
    }

    private static Batch batchOf(int count) {
        Batch batch = new Batch();
        tryFill(batch, 0, count);
        return batch;
    }

    /** One worker's part in a batch whose slices hold one successor each. */
    private static final class Evaluations {
        final Unevaluated.Taker taker;
        final IntList ids = new IntArrayList();
        int published;

        Evaluations(Unevaluated queue) {
            taker = queue.newTaker();
        }

        void evaluateAll() {
            for (Batch.Slice slice = taker.poll(); slice != null; slice = taker.poll()) {
                evaluate(slice);
            }
        }

        private void evaluate(Batch.Slice slice) {
            ids.add(slice.id(0));
            published += slice.finish() ? 1 : 0;
        }

        /** Reports how many slices the two evaluated, how many of those differ, and how often they published. */
        void sumUp(Evaluations other, III_Result r) {
            ids.addAll(other.ids);
            r.r1 = ids.size();
            r.r2 = (int) ids.intStream().distinct().count();
            r.r3 = published + other.published;
        }
    }

    /** Each slice is taken once, and one worker publishes. */
    @JCStressTest
    @Outcome(id = "5, 5, 1", expect = ACCEPTABLE, desc = "Five slices, all different, and one publisher.")
    @State
    public static class SliceTakenOnce {
        private final Unevaluated queue = new Unevaluated(4, 3);
        private final Evaluations owner = new Evaluations(queue);
        private final Evaluations other = new Evaluations(queue);

        public SliceTakenOnce() {
            owner.taker.share(batchOf(5), 1);
        }

        @Actor
        public void owner() {
            owner.evaluateAll();
        }

        @Actor
        public void other() {
            other.evaluateAll();
        }

        @Arbiter
        public void check(III_Result r) {
            owner.sumUp(other, r);
        }
    }

    /** A batch that is offered to a full queue, while another worker empties it, loses nothing. */
    @JCStressTest
    @Outcome(id = "7, 7, 1", expect = ACCEPTABLE, desc = "Seven slices, all different, and one publisher.")
    @State
    public static class FullQueue {
        private final Unevaluated queue = new Unevaluated(2, 2);
        private final Batch batch = batchOf(7);
        private final Evaluations owner = new Evaluations(queue);
        private final Evaluations other = new Evaluations(queue);

        public FullQueue() {
            // Two invitations to batches that their owner has finished alone.
            for (int i = 0; i < 2; i++) {
                owner.taker.share(batchOf(2), 1);
                owner.taker.poll();
                owner.taker.poll();
            }
        }

        @Actor
        public void owner() {
            owner.taker.share(batch, 1);
            owner.evaluateAll();
        }

        @Actor
        public void other() {
            for (int i = 0; i < 4; i++) {
                other.evaluateAll();
            }
        }

        @Arbiter
        public void check(III_Result r) {
            owner.sumUp(other, r);
        }
    }

    /** Exactly one worker brings the counter to zero, and it sees its sibling's h. */
    @JCStressTest
    @Outcome(
            id = {"6, none", "none, 5"},
            expect = ACCEPTABLE,
            desc = "One published, with the other's h.")
    @State
    public static class PublisherSeesAll {
        private final Store store = new Store(4, 2);
        private final Batch batch = batchOf(2);

        public PublisherSeesAll() {
            store.insert(0, 0);
            store.insert(0, 1);
            batch.cut(1);
        }

        private Object evaluate(int index, int h) {
            store.arena.setH(index, h, false);
            return batch.slice(index).finish() ? store.arena.h(1 - index) : "none";
        }

        @Actor
        public void first(LL_Result r) {
            r.r1 = evaluate(0, 5);
        }

        @Actor
        public void second(LL_Result r) {
            r.r2 = evaluate(1, 6);
        }

        @Arbiter
        public void close() {
            store.close();
        }
    }

    /** The owner finishes a batch and reuses it, while others still hold it from its first use. No use is seen in part. */
    @JCStressTest
    @Outcome(id = "true", expect = ACCEPTABLE, desc = "Each successor of the second use was taken once.")
    @State
    public static class RecycledBatch {
        private final Unevaluated queue = new Unevaluated(2, 3);
        private final Unevaluated.Taker owner = queue.newTaker();
        private final Unevaluated.Taker[] stale = new Unevaluated.Taker[16];
        private final Batch batch = new Batch();
        private final IntList owners = new IntArrayList();
        private final IntList others = new IntArrayList();

        public RecycledBatch() {
            tryFill(batch, 10, 2);
            owner.share(batch, 1);
            owner.poll();
            // The other actor tries these in turn, so that one of them meets the batch as it is being refilled.
            for (int i = 0; i < stale.length; i++) {
                stale[i] = queue.newTaker();
                stale[i].findWork();
            }
            owner.poll();
            batch.release();
        }

        /** Takes all the slices it can, and notes their ids, each less the parent that its batch then had. */
        private static void take(Unevaluated.Taker taker, IntList offsets) {
            for (Batch.Slice slice = taker.poll(); slice != null; slice = taker.poll()) {
                for (int j = 0; j < slice.size(); j++) {
                    offsets.add(slice.id(j) - slice.batch().parent());
                }
            }
        }

        @Actor
        public void owner() {
            tryFill(batch, 20, 7);
            owner.share(batch, 2);
            take(owner, owners);
        }

        @Actor
        public void other() {
            for (Unevaluated.Taker taker : stale) {
                take(taker, others);
            }
        }

        @Arbiter
        public void check(Z_Result r) {
            owners.addAll(others);
            owners.sort(null);
            r.r1 = owners.equals(IntList.of(0, 1, 2, 3, 4, 5, 6));
        }
    }
}
