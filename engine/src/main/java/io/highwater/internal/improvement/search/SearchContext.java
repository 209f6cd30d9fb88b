package io.highwater.internal.improvement.search;

import io.highwater.internal.guidance.GuidedTask;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.guide.Guide;
import io.highwater.internal.search.statistics.Activity;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.WorkerStatistics;
import io.highwater.internal.statespace.PackedTask;

/** One worker's guide, successor generator and buffers for one task. Its searches use them one at a time. */
public final class SearchContext {
    final PackedTask task;
    final Weights weights;
    final Guide guide;
    final OperatorSpace space;
    final WorkerStatistics statistics;
    final int words;
    final int noteWords;

    /** Scratch space for a batch of states and their h values, which no search keeps from one step to the next. */
    final long[] batch;

    final int[] values = new int[Evaluator.MAX_BATCH];

    public SearchContext(Guidance guidance, WorkerStatistics statistics) {
        GuidedTask problem = guidance.problem;
        weights = guidance.weights;
        this.statistics = statistics;
        task = problem.task();
        guide = problem.newGuide();
        space = problem.newTransitions();
        words = problem.stateWords();
        noteWords = problem.noteWords();
        batch = new long[Evaluator.MAX_BATCH * words];
    }

    public PackedTask task() {
        return task;
    }

    /** Evaluates the first states of {@link #batch} into {@link #values}.  */
    void evaluate(int count) {
        statistics.setActivity(Activity.EVALUATING);

        guide.evaluator().evaluate(batch, count, values);
        statistics.add(Counter.COMPUTED, count);
        statistics.setActivity(Activity.GENERATING);
    }

    /** Counts the state with this index in the last evaluation, which its search has not evaluated before. */
    void countEvaluation(int index) {
        statistics.countEvaluated(
                values[index] == Evaluator.DEAD_END, guide.evaluator().wasByVector(index));
    }

    void countExpansion(int successors) {
        statistics.add(Counter.EXPANDED, 1);
        statistics.add(Counter.GENERATED, successors);
    }

    /**
     * A state's landmark count + 2 x its premature goals. The notes are its parent's on entry, and its own on return.
     */
    int landmarkCount(long[] state, long[] notes) {
        guide.focus(state);
        return guide.secondH(notes) + 2 * guide.prematureGoals();
    }
}
