package io.highwater.internal.planning.classical.heuristics;

import io.highwater.internal.planning.classical.pruning.mutexes.DeadEnds;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.search.Evaluator;

/** An evaluator that also gives an infinite h to the dead ends that pruning knows of. */
public final class PrunedEvaluator implements Evaluator {
    private final Evaluator heuristic;
    private final DeadEnds deadEnds;
    private final StateView view;
    private final int words;

    public PrunedEvaluator(Evaluator heuristic, PackedTask task, DeadEnds deadEnds) {
        this.heuristic = heuristic;
        this.deadEnds = deadEnds;
        view = task.newView();
        words = task.layout().words();
    }

    @Override
    public void evaluate(long[] states, int count, int[] h) {
        heuristic.evaluate(states, count, h);
        for (int i = 0; i < count; i++) {
            view.load(states, i * words);
            h[i] = h[i] == DEAD_END || deadEnds.isDeadEnd(view.facts()) ? DEAD_END : h[i];
        }
    }

    @Override
    public int lanes() {
        return heuristic.lanes();
    }

    @Override
    public int grain() {
        return heuristic.grain();
    }

    @Override
    public boolean wasByVector(int index) {
        return heuristic.wasByVector(index);
    }
}
