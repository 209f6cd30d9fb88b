package io.highwater.internal.planning.lifted.guidance;

import io.highwater.internal.planning.lifted.heuristics.Program;
import io.highwater.internal.planning.lifted.space.Breadth;
import io.highwater.internal.planning.lifted.space.Changes;
import io.highwater.internal.planning.lifted.space.LiftedGoalMeter;
import io.highwater.internal.planning.lifted.space.LiftedSpace;
import io.highwater.internal.planning.lifted.space.Omissions;
import io.highwater.internal.planning.lifted.space.Universe;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.GoalMeter;
import io.highwater.internal.search.Novelty;
import io.highwater.internal.search.NoveltyTable;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.WorkClock;

/**
 * A task that is not ground, as a problem. Its preferred operators are relaxed plans, and its second estimate is the
 * number of unmet goals. A state's features are its true atoms. Their number is not known in advance, so those that are
 * met late may share a feature.
 */
public final class LiftedProblem implements Problem {
    /** The features for atoms that are false at first. It bounds the novelty table. */
    private static final int MOST_LATE_FEATURES = 4096;

    final Universe universe;
    final Program program;
    final HeuristicOptions options;
    final Omissions omissions;
    final int featureCount;

    private final Breadth breadth;

    public LiftedProblem(Program program, Breadth breadth, Omissions omissions, HeuristicOptions options) {
        universe = program.universe;
        this.program = program;
        this.breadth = breadth;
        this.omissions = omissions;
        this.options = options;
        double atoms = universe.task().mostAtoms() + universe.task().goals().size();
        featureCount = universe.initialCount() + 1 + (int) Math.min(atoms, MOST_LATE_FEATURES);
    }

    int featureOf(int atom) {
        int initial = universe.initialCount();
        return atom < featureCount ? atom : initial + (atom - initial) % (featureCount - initial);
    }

    @Override
    public int stateWords() {
        return breadth.stateWords();
    }

    @Override
    public long[] initialState() {
        return Changes.none(stateWords());
    }

    @Override
    public Transitions newTransitions() {
        return newOperatorSpace(new WorkClock());
    }

    @Override
    public Evaluator newEvaluator() {
        return newGuide(new WorkClock());
    }

    @Override
    public LiftedSpace newOperatorSpace(WorkClock clock) {
        return new LiftedSpace(universe, breadth, omissions, clock);
    }

    @Override
    public LiftedGuide newGuide(WorkClock clock) {
        return new LiftedGuide(this, clock);
    }

    @Override
    public int featureCount() {
        return featureCount;
    }

    @Override
    public Novelty newNovelty(long bytes) {
        return new NoveltyTable(universe.initialCount(), featureCount, bytes);
    }

    @Override
    public GoalMeter newGoalMeter() {
        return new LiftedGoalMeter(universe);
    }
}
