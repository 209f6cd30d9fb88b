package io.highwater.internal.heuristics;

import io.highwater.internal.heuristics.vector.LaneKernel;
import io.highwater.internal.heuristics.vector.SweepProgram;
import io.highwater.internal.planning.PackedTask;
import io.highwater.internal.relaxation.Circuit;
import io.highwater.internal.relaxation.RelaxedTask;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.task.Operators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One heuristic's shared tables for one task, and the source of the workers' evaluators. */
public final class Heuristics implements AutoCloseable {
    /** Handing fewer states to another worker costs more than counting their goals. */
    private static final int CHEAP_GRAIN = 64;

    private final Supplier<Evaluator> evaluators;
    private final @Nullable VectorWarmUp warmUp;

    private Heuristics(Supplier<Evaluator> evaluators, @Nullable VectorWarmUp warmUp) {
        this.evaluators = evaluators;
        this.warmUp = warmUp;
    }

    /** Prepares a heuristic. With {@code realCosts} false, every operator counts 1. */
    public static Heuristics prepare(
            PackedTask task, Heuristic heuristic, boolean realCosts, Kernel kernel, Consumer<String> warnings) {
        if (heuristic != Heuristic.FF && kernel == Kernel.VECTOR) {
            warnings.accept("only ff has a vector kernel; running scalar");
        }
        return switch (heuristic) {
            case FF -> ff(task, new RelaxedTask(task.task(), realCosts), kernel, warnings);
            case ADD, MAX -> {
                RelaxedTask relaxed = new RelaxedTask(task.task(), realCosts);
                ExplorationTables tables = new ExplorationTables(relaxed, Circuit.of(relaxed));
                yield new Heuristics(
                        () -> new OneByOne(task, new Exploration(tables, heuristic == Heuristic.ADD), 1), null);
            }
            case GOALCOUNT -> cheap(task, task::unmetGoals);
            case BLIND -> {
                int step = realCosts ? cheapestCost(task.task().operators()) : 1;
                yield cheap(task, facts -> task.unmetGoals(facts) == 0 ? 0 : step);
            }
        };
    }

    private static Heuristics cheap(PackedTask task, StateHeuristic stateless) {
        return new Heuristics(() -> new OneByOne(task, stateless, CHEAP_GRAIN), null);
    }

    private static int cheapestCost(Operators operators) {
        int cheapest = Evaluator.MAX_H;
        for (int o = 0; o < operators.count(); o++) {
            cheapest = Math.min(cheapest, operators.cost(o));
        }
        return cheapest;
    }

    private static Heuristics ff(PackedTask task, RelaxedTask relaxed, Kernel kernel, Consumer<String> warnings) {
        Circuit circuit = Circuit.of(relaxed);
        ExplorationTables tables = new ExplorationTables(relaxed, circuit);
        if (kernel == Kernel.SCALAR || (kernel == Kernel.VECTOR && !VectorModule.load(warnings))) {
            return new Heuristics(() -> scalarFf(task, tables), null);
        }
        if (kernel == Kernel.VECTOR) {
            SweepProgram program = new SweepProgram(relaxed, circuit);
            return new Heuristics(() -> new VectorFf(new LaneKernel(task, program), scalarFf(task, tables)), null);
        }
        VectorWarmUp warmUp = new VectorWarmUp(task, relaxed, circuit, warnings);
        warmUp.start();
        return new Heuristics(() -> new AdaptiveFf(scalarFf(task, tables), warmUp), warmUp);
    }

    private static OneByOne scalarFf(PackedTask task, ExplorationTables tables) {
        return new OneByOne(task, new ScalarFf(tables), 1);
    }

    /** Makes the evaluator of one worker. */
    public Evaluator newEvaluator() {
        return evaluators.get();
    }

    @Override
    public void close() {
        if (warmUp != null) {
            warmUp.close();
        }
    }
}
