package io.highwater.internal.planning.classical.guidance;

import io.highwater.internal.planning.classical.heuristics.lmcut.LandmarkCut;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.GuidedProblem;
import io.highwater.internal.search.Novelty;
import io.highwater.internal.search.NoveltyTable;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A planning task as A* sees it: guided by {@link LandmarkCut} alone, which never overestimates. */
public record AdmissibleTask(PackedTask task) implements GuidedProblem {
    /** The work of one cut, for each unit of the task's {@linkplain #size size}. */
    private static final long CUT_WORK = 6;

    /** The work of finding h_max first, in cuts. */
    private static final int FIRST_CUTS = 3;

    /** The effects and axioms, which the time for one cut goes with. */
    public static long size(SasTask task) {
        return (long) task.operators().firstEffect(task.operators().count())
                + task.axioms().count();
    }

    /** The work of an evaluation that finds so many cuts. */
    public long work(int cuts) {
        return task.loadWork() + (FIRST_CUTS + cuts) * CUT_WORK * size(task.task());
    }

    @Override
    public int stateWords() {
        return task.layout().words();
    }

    @Override
    public int pathDataWords() {
        return 0;
    }

    @Override
    public long[] initialState() {
        return task.layout().initialState();
    }

    @Override
    public OperatorSpace newTransitions(WorkClock clock) {
        return task.newTransitions(clock);
    }

    @Override
    public Guide newGuide(WorkClock clock) {
        return new CutGuide(clock);
    }

    /** Its states have no features. */
    @Override
    public Novelty newNovelty(long bytes) {
        return new NoveltyTable(0, 0, bytes);
    }

    @Override
    public boolean allowsScouts() {
        return false;
    }

    private final class CutGuide implements Guide, Evaluator {
        private final LandmarkCut heuristic = new LandmarkCut(task.task());
        private final StateView view = task.newView();
        private final IntArrayList none = new IntArrayList();
        private final WorkClock clock;

        CutGuide(WorkClock clock) {
            this.clock = clock;
        }

        @Override
        public Evaluator evaluator() {
            return this;
        }

        @Override
        public void evaluate(long[] states, int count, int[] h) {
            for (int i = 0; i < count; i++) {
                view.load(states, i * stateWords());
                long bound = heuristic.evaluate(view.facts());
                h[i] = bound == LandmarkCut.DEAD_END ? DEAD_END : (int) Math.min(bound, MAX_H);
                clock.charge(work(heuristic.cuts()));
            }
        }

        @Override
        public IntArrayList preferredOperators(int index) {
            return none;
        }
    }
}
