package io.highwater.internal.search.tree;

import io.highwater.internal.concurrent.Closed;
import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.concurrent.MarkedStates;
import io.highwater.internal.search.Core;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.guide.DeadEndCheck;
import io.highwater.internal.search.guide.Features;
import io.highwater.internal.search.guide.GoalEstimates;
import io.highwater.internal.search.guide.Guide;
import io.highwater.internal.search.guide.GuidedProblem;
import io.highwater.internal.search.guide.Leaps;
import io.highwater.internal.search.guide.Suggestions;
import io.highwater.internal.search.guide.SymmetryReduction;
import io.highwater.internal.search.statistics.Activity;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.WorkerStatistics;
import java.util.function.Consumer;

/**
 * One worker's guide, successor generator, access to Closed and buffers. All the searches that it takes part in use
 * them, one at a time.
 */
public final class WorkerContext {
    public final GuidedProblem problem;
    public final MarkedStates states;
    public final WorkerStatistics statistics;
    public final OperatorSpace space;

    // The duties of the worker's guide.
    public final Evaluator evaluator;
    public final Suggestions suggestions;
    public final Leaps leaps;
    public final Features features;
    public final GoalEstimates goals;
    public final DeadEndCheck deadEnds;
    public final SymmetryReduction symmetry;

    /** Scratch space for a batch of states and their h values, which no search keeps from one step to the next. */
    public final long[] batch;

    public final int[] values = new int[Evaluator.MAX_BATCH];

    private final Core<MarkedStates> core;
    private final Closed.Inserter inserter;
    private final Consumer<int[]> onPlan;
    private final int words;
    private final long[] form;
    private final int[] singleId = new int[1];
    private final long[] hash = new long[1];
    private int[] ids = new int[16];

    /** The consumer gets the operators of a plan, and ends the run. */
    public WorkerContext(Core<MarkedStates> core, GuidedProblem problem, int worker, Consumer<int[]> onPlan) {
        this.core = core;
        this.problem = problem;
        this.onPlan = onPlan;
        states = core.states;
        statistics = core.collector.of(worker);
        inserter = core.closed.inserter(worker);
        Guide guide = problem.newGuide();
        evaluator = guide.evaluator();
        suggestions = guide;
        leaps = guide;
        features = guide;
        goals = guide;
        deadEnds = guide;
        symmetry = guide;

        space = problem.newTransitions();
        words = problem.stateWords();
        form = new long[words];
        batch = new long[Evaluator.MAX_BATCH * words];
    }

    /** Makes a log within the run's memory budget, for a search that may stay small. */
    public IntLog newLog() {
        return new IntLog(core.memory, Math.max(Long.BYTES, core.segmentBytes / 16));
    }

    /** A state's id, which is new if need be. */
    public int store(long[] state) {
        hash[0] = space.hash(state);
        inserter.insertAll(state, words, hash, 1, singleId);
        return Closed.idOf(singleId[0]);
    }

    /** The id under which a stored state is visited: that of its canonical form, so that symmetric states share one. */
    public int visitKey(int id, long[] state) {
        return symmetry.canonicalForm(state, form) ? store(form) : id;
    }

    /** Stores successors, and returns their ids in an array that is valid until the next call. */
    public int[] store(Successors successors) {
        if (successors.size() > ids.length) {
            ids = new int[2 * successors.size()];
        }
        inserter.insertAll(successors.states(), words, successors.hashes(), successors.size(), ids);
        for (int i = 0; i < successors.size(); i++) {
            ids[i] = Closed.idOf(ids[i]);
        }
        return ids;
    }

    /** Reports a plan if a node, whose state is given, is a goal. */
    public boolean solves(Nodes nodes, int node, long[] state) {
        boolean goal = space.isGoal(state);
        if (goal) {
            onPlan.accept(nodes.operatorsTo(node));
        }
        return goal;
    }

    /** Evaluates the first states of {@link #batch} into {@link #values}. */
    public void evaluate(int count) {
        statistics.setActivity(Activity.EVALUATING);
        evaluator.evaluate(batch, count, values);
        statistics.add(Counter.COMPUTED, count);
    }

    /** Counts the state with this index in the last evaluation, unless it has been counted. */
    public void countEvaluation(Visits visits, int state, int index) {
        if (visits.countsEvaluation(state)) {
            statistics.countEvaluated(values[index] == Evaluator.DEAD_END, evaluator.wasByVector(index));
        }
    }

    public void countExpansion(Visits visits, int state, int successors) {
        if (visits.countsExpansion(state)) {
            statistics.add(Counter.EXPANDED, 1);
            statistics.add(Counter.GENERATED, successors);
        } else {
            statistics.add(Counter.REPEATED, 1);
        }
    }
}
