package io.highwater.internal.planning.classical.guidance;

import io.highwater.internal.planning.classical.heuristics.lmcut.LandmarkCut;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.LowerBound;
import io.highwater.internal.search.WorkClock;

/** {@link LandmarkCut} as a problem's lower bound, with the model of its work. */
record LandmarkCutBound(PackedTask task) implements LowerBound {
    /** The work of one cut, for each effect and axiom of the task. */
    private static final long CUT_WORK = 6;

    /** The work of finding h_max first, in cuts. */
    private static final int FIRST_CUTS = 3;

    private static final int TYPICAL_CUTS = 30;

    /** A generous estimate, with one cut for each step. An evaluation is charged what it takes. */
    @Override
    public long work(int cuts) {
        Operators operators = task.task().operators();
        long size = (long) operators.firstEffect(operators.count())
                + task.task().axioms().count();
        return task.loadWork() + (FIRST_CUTS + cuts) * CUT_WORK * size;
    }

    @Override
    public CostEvaluator newEvaluator(WorkClock clock) {
        LandmarkCut heuristic = new LandmarkCut(task.task());
        StateView view = task.newView();
        int batchSize = (int) Math.max(1, Math.min(Evaluator.MAX_BATCH, WorkClock.MILLISECOND / work(TYPICAL_CUTS)));
        return new CostEvaluator() {
            @Override
            public void evaluate(long[] states, int count, double[] h) {
                for (int i = 0; i < count; i++) {
                    view.load(states, i * task.layout().words());
                    long bound = heuristic.evaluate(view.facts());
                    h[i] = bound == LandmarkCut.DEAD_END ? DEAD_END : (double) bound;
                    clock.charge(task.loadWork() + heuristic.work());
                }
            }

            @Override
            public int batchSize() {
                return batchSize;
            }
        };
    }
}
