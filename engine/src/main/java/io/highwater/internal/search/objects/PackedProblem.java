package io.highwater.internal.search.objects;

import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Explored;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.LowerBound;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.LongRuns;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A problem of objects for the searches that store their states as longs. */
final class PackedProblem<S> implements Problem {
    /** The nominal work of a call into the user's code, whose real time nobody knows. */
    static final long CALL_WORK = 100;

    private final Supplier<? extends ObjectProblem<S>> ofThread;
    private final ObjectModel.Head head;
    private final int words;
    private final long[] initial;

    PackedProblem(Supplier<? extends ObjectProblem<S>> ofThread, ObjectModel.Head head) {
        this.ofThread = ofThread;
        this.head = head;
        ObjectProblem<S> problem = ofThread.get();
        words = problem.stateWords();
        initial = new long[words];
        problem.pack(problem.start(), initial, 0);
    }

    @Override
    public int stateWords() {
        return words;
    }

    @Override
    public long[] initialState() {
        return initial.clone();
    }

    @Override
    public @Nullable Explored explored() {
        return head.greedy();
    }

    @Override
    public Transitions newTransitions() {
        return new PackedMoves(ofThread.get());
    }

    @Override
    public Evaluator newEvaluator() {
        ObjectProblem<S> problem = ofThread.get();
        WholeEstimates whole = Objects.requireNonNull(head.estimates());
        return (states, count, h) -> {
            for (int i = 0; i < count; i++) {
                h[i] = whole.of(problem.estimate(problem.unpack(states, i * words)));
            }
        };
    }

    @Override
    public LowerBound lowerBound() {
        return clock -> {
            ObjectProblem<S> problem = ofThread.get();
            return (states, count, h) -> {
                for (int i = 0; i < count; i++) {
                    h[i] = problem.lowerBound(problem.unpack(states, i * words));
                }
                clock.charge(CALL_WORK * count);
            };
        };
    }

    /** The real estimates, for weighted A*. */
    CostEvaluator newEstimates(WorkClock clock) {
        ObjectProblem<S> problem = ofThread.get();
        return (states, count, h) -> {
            for (int i = 0; i < count; i++) {
                S state = problem.unpack(states, i * words);
                h[i] = problem.isGoal(state) ? 0 : problem.estimate(state);
            }
            clock.charge(CALL_WORK * count);
        };
    }

    /** It finds a state's preferred moves only when they are asked for, from the last states that it has evaluated. */
    @Override
    public Guide newGuide(WorkClock clock) {
        ObjectProblem<S> problem = ofThread.get();
        Evaluator estimates = newEvaluator();
        long[] last = new long[Evaluator.MAX_BATCH * words];
        IntArrayList preferred = new IntArrayList();
        Evaluator remembering = (states, count, h) -> {
            System.arraycopy(states, 0, last, 0, count * words);
            estimates.evaluate(states, count, h);
            clock.charge(CALL_WORK * count);
        };
        return new Guide() {
            @Override
            public Evaluator evaluator() {
                return remembering;
            }

            @Override
            public IntList preferredOperators(int index) {
                preferred.clear();
                problem.addPreferred(problem.unpack(last, index * words), preferred);
                return preferred;
            }
        };
    }

    @Override
    public boolean acceptsDeadEnds() {
        return false;
    }

    @Override
    public boolean mayBeInfinite() {
        return true;
    }

    @Override
    public boolean mayBlock() {
        return true;
    }

    private final class PackedMoves implements Transitions, ObjectProblem.Sink<S> {
        private final ObjectProblem<S> problem;
        private Successors successors = new Successors(words);
        private int operator;

        PackedMoves(ObjectProblem<S> problem) {
            this.problem = problem;
        }

        @Override
        public boolean isGoal(long[] state) {
            return problem.isGoal(problem.unpack(state, 0));
        }

        @Override
        public void generate(long[] state, Successors out) {
            successors = out;
            operator = 0;
            problem.expand(problem.unpack(state, 0), this);
        }

        @Override
        public void generateWithCosts(long[] state, Successors out) {
            generate(state, out);
        }

        @Override
        public void accept(S successor, double cost) {
            int offset = successors.begin(initial);
            problem.pack(successor, successors.states(), offset);
            successors.costs()[successors.size()] = cost;
            successors.end(operator++, LongRuns.hash(successors.states(), offset, words));
        }

        @Override
        public long hash(long[] state) {
            return LongRuns.hash(state, 0, words);
        }

        @Override
        public long cost(long[] state, int move) {
            throw new UnsupportedOperationException("its costs are real");
        }
    }
}
