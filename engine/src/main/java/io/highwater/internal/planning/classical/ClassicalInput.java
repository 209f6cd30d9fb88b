package io.highwater.internal.planning.classical;

import io.highwater.internal.planning.classical.guidance.ClassicalProblem;
import io.highwater.internal.planning.classical.guidance.GroundProblem;
import io.highwater.internal.planning.classical.guidance.ProofBound;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.heuristics.ff.warmup.VectorWarmUp;
import io.highwater.internal.planning.classical.heuristics.relaxation.CostType;
import io.highwater.internal.planning.classical.improvement.ClassicalSubject;
import io.highwater.internal.planning.classical.improvement.OptimalSubject;
import io.highwater.internal.planning.classical.improvement.StripsEditor;
import io.highwater.internal.planning.classical.pruning.ConstantVariables;
import io.highwater.internal.planning.classical.pruning.mutexes.DeadEnds;
import io.highwater.internal.planning.classical.pruning.mutexes.Pruning;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.bounded.PathShortener;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.search.solver.SearchInput;
import io.highwater.internal.search.solver.SolverOptions;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A ground task compiled for search: the given one, or what pruning has left of it. */
final class ClassicalInput implements SearchInput {
    /** The share of the variables that must have become constant, to repay pruning the rest once more. */
    private static final double WORTH_SHRINKING = 0.25;

    /** The operators that repay one more thread in preparing a task. */
    private static final int OPERATORS_PER_THREAD = 5_000;

    /** The least and the most budget of h<sup>2</sup> before a proof. */
    private static final double LEAST_PROOF_PRUNING = 0.1 * Pruning.WORK_PER_SECOND;

    private static final double MOST_PROOF_PRUNING = 2.0 * Pruning.WORK_PER_SECOND;

    private final ClassicalModel model;
    private final SolverOptions search;
    private final PackedTask packed;

    /** The steps from the given task to this one. Each renumbers the operators. */
    private final List<Pruning> prunings;

    // What lives as long as the search for the first plan.
    private @Nullable Heuristics heuristics;
    private @Nullable GroundProblem problem;
    private @Nullable BackgroundPruning pruning;

    private ClassicalInput(ClassicalModel model, SolverOptions search, PackedTask packed, List<Pruning> prunings) {
        this.model = model;
        this.search = search;
        this.packed = packed;
        this.prunings = prunings;
    }

    /** An eager search prunes before it starts, if at all. */
    static ClassicalInput of(ClassicalModel model, SolverOptions options) {
        SasTask task = model.task();
        if (options.isEager() && options.prune()) {
            return pruned(model, options, Pruning.of(task, Pruning.THOROUGH), Pruning.THOROUGH);
        }
        int useful = Math.max(1, task.operators().count() / OPERATORS_PER_THREAD);
        int threads = Math.min(
                options.threads(), Math.min(useful, Runtime.getRuntime().availableProcessors()));
        return new ClassicalInput(model, options, new PackedTask(task, threads), List.of());
    }

    /** The input for the same search of what a pruning of this one's task has left. */
    ClassicalInput after(Pruning first, long workBudget) {
        return pruned(model, search, first, workBudget);
    }

    /** Removing constant variables renumbers the facts, so the dead ends are then found anew, within the budget. */
    private static ClassicalInput pruned(ClassicalModel model, SolverOptions search, Pruning first, long workBudget) {
        SasTask smaller = ConstantVariables.removeFrom(first.task());
        if (smaller.variables().count()
                > (1 - WORTH_SHRINKING) * first.task().variables().count()) {
            return new ClassicalInput(model, search, new PackedTask(first.task()), List.of(first));
        }
        Pruning again = Pruning.of(smaller, workBudget);
        return new ClassicalInput(model, search, new PackedTask(again.task()), List.of(first, again));
    }

    PackedTask packed() {
        return packed;
    }

    /** Null unless the task is pruned. */
    @Nullable
    DeadEnds deadEnds() {
        return prunings.isEmpty() ? null : prunings.get(prunings.size() - 1).deadEnds();
    }

    @Override
    public Problem problem() {
        if (problem == null) {
            Heuristics prepared = prepareHeuristics();
            heuristics = prepared;
            problem = search.isEager()
                    ? new GroundProblem(packed, prepared)
                    : new ClassicalProblem(packed, prepared, Technique.LANDMARKS.isOn());
            problem.setDeadEnds(deadEnds());
            prepared.awaitTables();
        }
        return problem;
    }

    private Heuristics prepareHeuristics() {
        HeuristicOptions options = model.options();
        boolean hasScaledCosts = model.costScale().factor() > 1;
        return Heuristics.prepare(
                packed,
                options.heuristic(),
                options.realCosts() && hasScaledCosts
                        ? CostType.realWithinRange(packed.task().operators())
                        : CostType.of(options.realCosts()),
                options.kernel(),
                VectorWarmUp.Start.WHEN_LONG,
                options.warnings());
    }

    @Override
    public @Nullable Job newPruning(Environment environment, Runnable stop) {
        if (!(problem() instanceof ClassicalProblem guided)) {
            return null;
        }
        pruning = new BackgroundPruning(this);
        return pruning.start(guided, environment, stop);
    }

    @Override
    public @Nullable SearchInput worthRestarting() {
        return pruning == null ? null : pruning.worthRestarting();
    }

    @Override
    public void close() {
        try {
            if (pruning != null) {
                pruning.close();
            }
        } finally {
            if (heuristics != null) {
                heuristics.close();
            }
            pruning = null;
            heuristics = null;
            problem = null;
        }
    }

    @Override
    public boolean isProvedUnsolvable() {
        for (Pruning pruning : prunings) {
            if (pruning.isUnsolvable()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public IntList original(IntList plan) {
        int[] operators = plan.toIntArray();
        for (int step = prunings.size() - 1; step >= 0; step--) {
            for (int i = 0; i < operators.length; i++) {
                operators[i] = prunings.get(step).originalOperator(operators[i]);
            }
        }
        return IntList.of(operators);
    }

    @Override
    public IntList shorten(IntList plan, WorkClock clock, Consumer<IntList> receiver) {
        return PathShortener.shorten(new StripsEditor(packed, clock), plan, receiver);
    }

    @Override
    public Improvement.Subject newImprovement(IntList plan) {
        return new ClassicalSubject(packed, deadEnds(), plan, model.options());
    }

    /** Prunes first, unless that is done. h<sup>2</sup> may take as much work as LM-cut would on the plan's states alone. */
    @Override
    public Improvement.Subject newProof(IntList plan) {
        Operators operators = packed.task().operators();
        long cost = operators.cost(plan);
        if (!search.prune() || !prunings.isEmpty()) {
            return new OptimalSubject(operators, plan, proofProblem(cost), UnaryOperator.identity(), 0);
        }
        double earned = (double) GroundProblem.blind(packed).lowerBound().work(plan.size()) * plan.size();
        long budget = (long) Math.min(MOST_PROOF_PRUNING, LEAST_PROOF_PRUNING + earned);
        ClassicalInput pruned = after(Pruning.of(packed.task(), budget), budget);
        long work = pruned.prunings.stream().mapToLong(Pruning::work).sum();
        return new OptimalSubject(operators, plan, pruned.proofProblem(cost), pruned::original, work);
    }

    private Problem proofProblem(long planCost) {
        Pruning last = prunings.isEmpty() ? null : prunings.get(prunings.size() - 1);
        return GroundProblem.boundedBy(
                packed, new ProofBound(packed, last, planCost, model.options().warnings()));
    }
}
