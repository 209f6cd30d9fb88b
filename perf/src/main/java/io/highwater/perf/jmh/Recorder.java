package io.highwater.perf.jmh;

import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.eager.EagerCore;
import io.highwater.internal.search.eager.EagerOptions;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchRun;
import io.highwater.internal.search.run.WorkerThreads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Stands between one worker and its problem, and keeps a copy of what the worker asks for. */
final class Recorder implements Problem, Transitions, Evaluator {
    private static final long MEMORY_BUDGET = 1L << 30;

    private final Problem problem;
    private final Transitions space;
    private final Evaluator evaluator;
    private final int lanes;
    private final List<Recording.Call> calls = new ArrayList<>();
    private final List<long[]> expanded = new ArrayList<>();
    private Runnable stop = () -> {};
    private int evaluated;

    Recorder(Problem problem, int lanes) {
        this.problem = problem;
        this.lanes = lanes;
        space = problem.newTransitions();
        evaluator = problem.newEvaluator();
    }

    /** Searches until a recording is full, or the search ends. */
    void search(boolean lookAhead) {
        EagerOptions options = new EagerOptions(Eager.GBFS.rule(), 1, false, lookAhead, MEMORY_BUDGET);
        SearchRun search = EagerCore.newRun(this, options, WorkerThreads.standard(1, worker -> {}));
        stop = () -> search.stop(SearchOutcome.CANCELLED);
        search.run();
    }

    List<Recording.Call> calls() {
        return calls;
    }

    /** The initial state stands in if the search ended without generating anything. */
    List<long[]> expanded() {
        return expanded.isEmpty() ? List.of(initialState()) : expanded;
    }

    @Override
    public void evaluate(long[] states, int count, int[] h) {
        evaluator.evaluate(states, count, h);
        calls.add(new Recording.Call(Arrays.copyOf(states, count * stateWords()), Arrays.copyOf(h, count)));
        evaluated += count;
        if (evaluated >= Recording.STATES) {
            stop.run();
        }
    }

    @Override
    public void generate(long[] state, Successors successors) {
        expanded.add(state.clone());
        space.generate(state, successors);
    }

    @Override
    public int lanes() {
        return lanes;
    }

    @Override
    public boolean isGoal(long[] state) {
        return space.isGoal(state);
    }

    @Override
    public long hash(long[] state) {
        return space.hash(state);
    }

    @Override
    public int stateWords() {
        return problem.stateWords();
    }

    @Override
    public long[] initialState() {
        return problem.initialState();
    }

    @Override
    public Transitions newTransitions() {
        return this;
    }

    @Override
    public Evaluator newEvaluator() {
        return this;
    }
}
