package io.highwater;

import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Explored;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.small.PackedGraph;
import io.highwater.internal.util.LongRuns;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A user's state space as the search sees it, with the checks of its contract. */
final class OwnProblem implements Problem {
    private final long[] initial;
    private final @Nullable Explored explored;

    /** A worker asks for its transitions and its evaluator on its own thread, and both use one instance. */
    @SuppressWarnings("ThreadLocalUsage") // It belongs to one search, and its values end with that search's threads.
    private final ThreadLocal<StateSpace> ofWorker;

    /** What is explored is a small search of this space, or null. */
    OwnProblem(StateSpace space, long[] initial, @Nullable Explored explored) {
        this.initial = initial;
        this.explored = explored;
        ofWorker = ThreadLocal.withInitial(() -> forWorker(space));
    }

    static long[] initialStateOf(StateSpace space) {
        long[] initial = space.initialState().clone();
        if (initial.length == 0) {
            throw new IllegalStateException("the initial state is empty: a state needs at least one long");
        }
        return initial;
    }

    /** A space's h as an {@link Evaluator} gives it. */
    static int checked(int h) {
        return h == StateSpace.DEAD_END ? Evaluator.DEAD_END : Evaluator.checkFinite(h);
    }

    static StateSpace forWorker(StateSpace space) {
        StateSpace own = space.forWorker();
        if (own == null) {
            throw new IllegalStateException("forWorker() gave null");
        }
        return own;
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
    public @Nullable Explored explored() {
        return explored;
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

    /** The graph for a small search of a space, on the calling thread. */
    static PackedGraph newGraph(StateSpace space, long[] initial) {
        return new PackedGraph(
                initial, new OwnTransitions(space, initial.length), new OwnEvaluator(space, initial.length));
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
            return LongRuns.hash(state, 0, words);
        }
    }

    private static final class OwnEvaluator implements Evaluator, CostEvaluator {
        private final StateSpace space;
        private final int words;
        private final int lanes;
        private final boolean takesBatches;

        /** The arrays that the space is lent. It makes as many as it has needed. */
        private final long[][] batch = new long[MAX_BATCH][];

        private int made;
        private final int[] values = new int[MAX_BATCH];

        OwnEvaluator(StateSpace space, int words) {
            this.space = space;
            this.words = words;
            lanes = space.batchSize();
            if (lanes < 1 || lanes > MAX_BATCH) {
                throw new IllegalStateException("batchSize() gave " + lanes + ", outside 1 to " + MAX_BATCH);
            }
            // A space that takes batches may read the lanes behind the last state.
            takesBatches = Overrides.has(space, StateSpace.class, "heuristic", long[][].class, int.class, int[].class);
            makeArrays(takesBatches ? MAX_BATCH : 1);
        }

        private void makeArrays(int count) {
            while (made < count) {
                batch[made++] = new long[words];
            }
        }

        @Override
        public void evaluate(long[] states, int count, int[] h) {
            makeArrays(count);
            for (int i = 0; i < count; i++) {
                LongRuns.copy(states, i * words, batch[i], 0, words);
            }
            space.heuristic(batch, count, h);
            for (int i = 0; i < count; i++) {
                h[i] = checked(h[i]);
            }
        }

        @Override
        public void evaluate(long[] states, int count, double[] h) {
            if (count == 1 && !takesBatches) {
                LongRuns.copy(states, 0, batch[0], 0, words);
                h[0] = CostEvaluator.of(checked(space.heuristic(batch[0])));
                return;
            }
            evaluate(states, count, values);
            for (int i = 0; i < count; i++) {
                h[i] = CostEvaluator.of(values[i]);
            }
        }

        @Override
        public int lanes() {
            return lanes;
        }
    }
}
