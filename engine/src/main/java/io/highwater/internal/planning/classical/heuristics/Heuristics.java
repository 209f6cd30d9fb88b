package io.highwater.internal.planning.classical.heuristics;

import io.highwater.internal.planning.classical.heuristics.additive.AchieverTrial;
import io.highwater.internal.planning.classical.heuristics.additive.Exploration;
import io.highwater.internal.planning.classical.heuristics.additive.Relaxation;
import io.highwater.internal.planning.classical.heuristics.ff.AdaptiveFf;
import io.highwater.internal.planning.classical.heuristics.ff.ScalarFf;
import io.highwater.internal.planning.classical.heuristics.ff.VectorFf;
import io.highwater.internal.planning.classical.heuristics.ff.vector.LaneWidth;
import io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram;
import io.highwater.internal.planning.classical.heuristics.ff.warmup.Programs;
import io.highwater.internal.planning.classical.heuristics.ff.warmup.ReadyPrograms;
import io.highwater.internal.planning.classical.heuristics.ff.warmup.VectorModule;
import io.highwater.internal.planning.classical.heuristics.ff.warmup.VectorWarmUp;
import io.highwater.internal.planning.classical.heuristics.landmarks.Landmarks;
import io.highwater.internal.planning.classical.heuristics.relaxation.Circuit;
import io.highwater.internal.planning.classical.heuristics.relaxation.CostType;
import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.heuristics.scalar.OneByOne;
import io.highwater.internal.planning.classical.heuristics.scalar.RelaxedPlans;
import io.highwater.internal.planning.classical.heuristics.scalar.StateHeuristic;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.search.Evaluator;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One heuristic's shared tables for one task, and the source of the workers' evaluators. */
public final class Heuristics implements AutoCloseable {
    /** The fewest states worth sharing with another worker, for a heuristic that only counts goals. */
    private static final int CHEAP_GRAIN = 64;

    private final PackedTask task;
    private final HeuristicKind heuristic;

    /** Maps an operator's cost to the cost that the heuristic uses for it. */
    private final IntUnaryOperator weigh;

    /** Null for the heuristics that do not explore the relaxation. */
    private final @Nullable Relaxation relaxation;

    /** Null without the vector kernel. */
    private @Nullable Programs programs;

    /** Whether each evaluation goes to the cheaper kernel, and not always to the vector one. */
    private boolean adapts;

    private Heuristics(PackedTask task, HeuristicKind heuristic, IntUnaryOperator weigh) {
        this.task = task;
        this.heuristic = heuristic;
        this.weigh = weigh;
        boolean explores = heuristic != HeuristicKind.GOALCOUNT && heuristic != HeuristicKind.BLIND;
        relaxation = explores ? new Relaxation(task.task(), weigh, task.threads()) : null;
    }

    /** Prepares a heuristic. With {@code realCosts} false, every operator counts 1. */
    public static Heuristics prepare(
            PackedTask task,
            HeuristicKind heuristic,
            boolean realCosts,
            KernelChoice kernel,
            Consumer<String> warnings) {
        return prepare(task, heuristic, CostType.of(realCosts), kernel, VectorWarmUp.Start.WHEN_LONG, warnings);
    }

    /** Prepares a heuristic in which an operator costs {@code weigh(its real cost)}. */
    public static Heuristics prepare(
            PackedTask task,
            HeuristicKind heuristic,
            IntUnaryOperator weigh,
            KernelChoice kernel,
            VectorWarmUp.Start start,
            Consumer<String> warnings) {
        Heuristics heuristics = new Heuristics(task, heuristic, weigh);
        Relaxation relaxation = heuristics.relaxation;
        if (heuristic != HeuristicKind.FF || relaxation == null) {
            if (kernel == KernelChoice.VECTOR) {
                warnings.accept("only ff has a vector kernel; running scalar");
            }
        } else if (kernel == KernelChoice.AUTO && start != VectorWarmUp.Start.NEVER) {
            VectorWarmUp warmUp = new VectorWarmUp(task, relaxation, start, warnings);
            heuristics.programs = warmUp;
            warmUp.start();
        } else if (kernel != KernelChoice.SCALAR && VectorModule.load(warnings)) {
            heuristics.programs = new ReadyPrograms(
                    relaxation,
                    LaneWidth.narrowestFor(relaxation, task.newView().facts()));
        }
        heuristics.adapts = kernel == KernelChoice.AUTO;
        return heuristics;
    }

    /** The same heuristic for a small part of the task, on the vector kernel if that is ready. It needs no closing. */
    public Heuristics forPart(PackedTask part) {
        Heuristics other = new Heuristics(part, heuristic, weigh);
        SweepProgram program = programs == null ? null : programs.poll();
        if (other.relaxation != null && program != null) {
            other.programs = new ReadyPrograms(other.relaxation, program.width);
        }
        return other;
    }

    /** Waits for the tables that other threads are building, so that no worker has to. */
    public void awaitTables() {
        task.awaitGenerator();
        if (relaxation != null) {
            relaxation.awaitTables();
        }
    }

    public boolean hasRelaxedPlans() {
        return heuristic == HeuristicKind.FF;
    }

    /** What the agile search's clock is charged for evaluations. */
    public EvaluationWork work() {
        Relaxation.Inputs inputs = relaxation == null ? new Relaxation.Inputs(0, 0) : relaxation.countInputs();
        boolean isFf = heuristic == HeuristicKind.FF;
        return EvaluationWork.of(
                task,
                inputs.all(),
                isFf ? inputs.readByScalar() : inputs.all(),
                isFf && relaxation != null && !relaxation.hasRegions());
    }

    /** The same after the {@link AchieverTrial}, which this may hold. Null if that changes nothing. */
    public @Nullable EvaluationWork workAfterTrial() {
        AchieverTrial trial = relaxation == null || heuristic != HeuristicKind.FF ? null : relaxation.achieverTrial();
        return trial == null ? null : work().withScalar(trial.work());
    }

    /** Makes the evaluator of one worker. */
    public Evaluator newEvaluator() {
        return newEvaluator(null);
    }

    public Evaluator newEvaluator(@Nullable RelaxedPlans plans) {
        if (relaxation == null) {
            return new OneByOne(task, goalHeuristic(), CHEAP_GRAIN, plans);
        }
        StateHeuristic explorer = heuristic == HeuristicKind.FF
                ? new ScalarFf(relaxation)
                : new Exploration(relaxation.explorationTables(), heuristic == HeuristicKind.ADD);
        OneByOne scalar = new OneByOne(task, explorer, 1, plans);
        if (programs == null) {
            return scalar;
        }
        return adapts ? new AdaptiveFf(task, scalar, programs) : new VectorFf(task, programs, scalar);
    }

    private StateHeuristic goalHeuristic() {
        if (heuristic == HeuristicKind.GOALCOUNT) {
            return task::unmetGoals;
        }
        int step = weigh.applyAsInt(cheapestCost(task.task().operators()));
        return facts -> task.unmetGoals(facts) == 0 ? 0 : step;
    }

    private static int cheapestCost(Operators operators) {
        int cheapest = Evaluator.MAX_H;
        for (int o = 0; o < operators.count(); o++) {
            cheapest = Math.min(cheapest, operators.cost(o));
        }
        return cheapest;
    }

    /** Finds the landmarks, on this heuristic's relaxation if it has one. Without analysis they are the goals. */
    public Landmarks landmarks(boolean analyse) {
        RelaxedTask relaxed = relaxation == null ? new RelaxedTask(task.task(), false) : relaxation.task;
        return new Landmarks(
                relaxed,
                relaxation == null ? Circuit.of(relaxed) : relaxation.circuit,
                task.newView().facts(),
                analyse);
    }

    @Override
    public void close() {
        if (programs instanceof VectorWarmUp warmUp) {
            warmUp.close();
        }
    }
}
