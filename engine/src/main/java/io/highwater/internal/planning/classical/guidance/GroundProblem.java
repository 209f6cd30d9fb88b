package io.highwater.internal.planning.classical.guidance;

import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.heuristics.PrunedEvaluator;
import io.highwater.internal.planning.classical.pruning.mutexes.DeadEnds;
import io.highwater.internal.planning.classical.space.PackedGoalMeter;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.GoalMeter;
import io.highwater.internal.search.LowerBound;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.WorkClock;
import org.jspecify.annotations.Nullable;

/** A ground task and a heuristic, as a problem. It is all that an eager search needs. Its lower bound is LM-cut. */
public class GroundProblem implements Problem {
    private final PackedTask task;
    private final Heuristics heuristics;
    private final LowerBound lowerBound;
    private volatile @Nullable DeadEnds deadEnds;

    public GroundProblem(PackedTask task, Heuristics heuristics) {
        this(task, heuristics, new LandmarkCutBound(task));
    }

    private GroundProblem(PackedTask task, Heuristics heuristics, LowerBound lowerBound) {
        this.task = task;
        this.heuristics = heuristics;
        this.lowerBound = lowerBound;
    }

    /** The task with the heuristic that needs no tables, for work that evaluates no state. */
    public static GroundProblem blind(PackedTask task) {
        return boundedBy(task, new LandmarkCutBound(task));
    }

    /** The same with another lower bound. */
    public static GroundProblem boundedBy(PackedTask task, LowerBound bound) {
        return new GroundProblem(
                task, Heuristics.prepare(task, HeuristicKind.BLIND, false, KernelChoice.SCALAR, warning -> {}), bound);
    }

    public final PackedTask task() {
        return task;
    }

    /** Has guides from now on, and the evaluators that are made later, use a test for dead ends. Any thread may call this. */
    public final void setDeadEnds(@Nullable DeadEnds test) {
        deadEnds = test != null && test.canFire() ? test : null;
    }

    final @Nullable DeadEnds deadEnds() {
        return deadEnds;
    }

    @Override
    public final int stateWords() {
        return task.layout().words();
    }

    @Override
    public final long[] initialState() {
        return task.layout().initialState();
    }

    @Override
    public final Transitions newTransitions() {
        return task.newTransitions();
    }

    @Override
    public final OperatorSpace newOperatorSpace(WorkClock clock) {
        return task.newTransitions(clock);
    }

    @Override
    public final Evaluator newEvaluator() {
        DeadEnds test = deadEnds;
        Evaluator evaluator = heuristics.newEvaluator();
        return test == null ? evaluator : new PrunedEvaluator(evaluator, task, test);
    }

    @Override
    public final LowerBound lowerBound() {
        return lowerBound;
    }

    @Override
    public final GoalMeter newGoalMeter() {
        return new PackedGoalMeter(task, task.task().variables()::label);
    }
}
