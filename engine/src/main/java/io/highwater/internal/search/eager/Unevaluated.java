package io.highwater.internal.search.eager;

import org.jctools.queues.varhandle.MpmcVarHandleArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * The batches that have slices for other workers, in JCTools' bounded MPMC array queue (Vyukov's algorithm).
 *
 * <p>A batch is one element, however many slices it has. A worker that takes it claims slices from the {@link Batch}
 * until none is left, and first puts it back if further workers could join in. The owner claims slices in the same way,
 * so an element is only an invitation: nothing is lost if the queue is full, and one that comes too late is dropped.
 *
 * <p>Only the queue's relaxed operations are used, so no caller waits for another. A thread stalled inside one makes the
 * queue look empty or full from its slot on, and owners then evaluate their own batches. A slice is taken at its
 * fetch-and-add. Checked by {@code UnevaluatedStress}.
 */
public final class Unevaluated {
    private final MpmcVarHandleArrayQueue<Batch> queue;

    /** Whether there are workers besides a batch's owner and its first helper. */
    private final boolean hasThirdWorker;

    /** The capacity, in batches, is 2 or more. */
    public Unevaluated(int capacity, int workers) {
        queue = new MpmcVarHandleArrayQueue<>(capacity);
        hasThirdWorker = workers > 2;
    }

    public Taker newTaker() {
        return new Taker();
    }

    /** One worker's access to the queue. */
    public final class Taker {
        /** The first slice of the worker's own batch. It is never offered to others, so it needs no claim. */
        private Batch.@Nullable Slice kept;

        /** The batch from which the worker is claiming. */
        private @Nullable Batch current;

        private Taker() {}

        /**
         * Cuts a batch into slices for {@link #poll}. The worker must hold no slices.
         *
         * @return whether other workers were invited, which needs two slices or more
         */
        public boolean share(Batch batch, int sliceSize) {
            int count = batch.cut(sliceSize);
            kept = batch.slice(0);
            if (count == 1) {
                return false;
            }
            batch.openClaims(count);
            current = batch;
            return queue.relaxedOffer(batch);
        }

        /** Takes a slice, of the worker's own batch if it can. Returns null if there is none. */
        public Batch.@Nullable Slice poll() {
            Batch.Slice slice = kept;
            kept = null;
            while (slice == null && findWork() && current != null) {
                slice = current.claim();
            }
            return slice;
        }

        /** Whether the worker has a slice, or a batch with unclaimed slices. */
        public boolean holdsSlices() {
            if (current != null && !current.hasUnclaimed()) {
                current = null;
            }
            return kept != null || current != null;
        }

        /** Takes a batch from the queue unless the worker holds slices, and returns whether it then does. */
        public boolean findWork() {
            if (holdsSlices()) {
                return true;
            }
            for (Batch batch = queue.relaxedPoll(); batch != null; batch = queue.relaxedPoll()) {
                if (batch.hasUnclaimed()) {
                    current = batch;
                    if (hasThirdWorker) {
                        queue.relaxedOffer(batch);
                    }
                    return true;
                }
            }
            return false;
        }
    }
}
