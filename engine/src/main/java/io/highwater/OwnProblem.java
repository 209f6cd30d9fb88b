package io.highwater;

import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A user's state space as the search sees it, with the checks of its contract. */
final class OwnProblem implements Problem {
    private final long[] initial;

    /** A worker asks for its transitions and its evaluator on its own thread, and both use one instance. */
    @SuppressWarnings("ThreadLocalUsage") // It belongs to one search, and its values end with that search's threads.
    private final ThreadLocal<StateSpace> ofWorker;

    OwnProblem(StateSpace space) {
        initial = space.initialState().clone();
        if (initial.length == 0) {
            throw new IllegalStateException("the initial state is empty: a state needs at least one long");
        }
        ofWorker = ThreadLocal.withInitial(() -> {
            StateSpace own = space.forWorker();
            if (own == null) {
                throw new IllegalStateException("forWorker() gave null");
            }
            return own;
        });
    }

    @Override
    public int stateWords() {
        return initial.length;
    }

    @Override
    public long[] initialState() {
        return initial.clone();
    }

    @Override
    public Transitions newTransitions() {
        return new OwnTransitions(ofWorker.get(), initial.length);
    }

    @Override
    public Evaluator newEvaluator() {
        return new OwnEvaluator(ofWorker.get(), initial.length);
    }

    /** {@link StateSpace#DEAD_END} promises that such a state is never expanded. */
    @Override
    public boolean acceptsDeadEnds() {
        return false;
    }

    @Override
    public boolean mayBlock() {
        return true;
    }

    private static final class OwnTransitions implements Transitions, Consumer<long[]> {
        private final StateSpace space;
        private final int words;
        private @Nullable Successors target;

        /** The number of the next successor, which stands for its operator. */
        private int next;

        OwnTransitions(StateSpace space, int words) {
            this.space = space;
            this.words = words;
        }

        @Override
        public boolean isGoal(long[] state) {
            return space.isGoal(state);
        }

        @Override
        public void generate(long[] state, Successors successors) {
            target = successors;
            next = 0;
            space.successors(state, this);
            target = null;
        }

        @Override
        public void accept(long[] successor) {
            Successors successors = target;
            if (successors == null) {
                throw new IllegalStateException("a successor was given after successors() had returned");
            }
            if (successor.length != words) {
                throw new IllegalStateException(
                        "a successor has " + successor.length + " longs, but the initial state has " + words);
            }
            successors.begin(successor);
            successors.end(next++, hash(successor));
        }

        @Override
        public long hash(long[] state) {
            long hash = 0;
            for (long word : state) {
                hash = HashCommon.murmurHash3(hash + word) + 0x9E3779B97F4A7C15L;
            }
            return hash;
        }
    }

    private static final class OwnEvaluator implements Evaluator {
        private final StateSpace space;
        private final long[][] batch;
        private final int lanes;

        OwnEvaluator(StateSpace space, int words) {
            this.space = space;
            batch = new long[MAX_BATCH][words];
            lanes = space.batchSize();
            if (lanes < 1 || lanes > MAX_BATCH) {
                throw new IllegalStateException("batchSize() gave " + lanes + ", outside 1 to " + MAX_BATCH);
            }
        }

        @Override
        public void evaluate(long[] states, int count, int[] h) {
            for (int i = 0; i < count; i++) {
                System.arraycopy(states, i * batch[i].length, batch[i], 0, batch[i].length);
            }
            space.heuristic(batch, count, h);
            for (int i = 0; i < count; i++) {
                h[i] = h[i] == StateSpace.DEAD_END ? DEAD_END : Evaluator.checkFinite(h[i]);
            }
        }

        @Override
        public int lanes() {
            return lanes;
        }
    }
}
