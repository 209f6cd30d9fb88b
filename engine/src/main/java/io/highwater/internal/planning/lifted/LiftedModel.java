package io.highwater.internal.planning.lifted;

import io.highwater.internal.planning.classical.improvement.StripsEditor;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.lifted.guidance.LiftedProblem;
import io.highwater.internal.planning.lifted.heuristics.Program;
import io.highwater.internal.planning.lifted.space.Breadth;
import io.highwater.internal.planning.lifted.space.Changes;
import io.highwater.internal.planning.lifted.space.LiftedSpace;
import io.highwater.internal.planning.lifted.space.Omissions;
import io.highwater.internal.planning.lifted.space.Universe;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.PathShortener;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.solver.SearchInput;
import io.highwater.internal.search.solver.SolutionPath;
import io.highwater.internal.search.solver.SolverOptions;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A task that is not ground, as a model. It needs no compiling. */
final class LiftedModel implements PlanningModel, SearchInput {
    /** Collecting the operators around a plan gets half of the search's work, and at least this. */
    private static final long LEAST_VICINITY_WORK = 60 * WorkClock.MILLISECOND;

    private final Stages stages;
    private final Program program;
    private final Universe universe;
    private final Breadth breadth;
    private final long workLimit;
    private final Omissions omissions = new Omissions();

    LiftedModel(Stages stages, Program program, Breadth breadth, long workLimit) {
        this.stages = stages;
        this.program = program;
        universe = program.universe;
        this.breadth = breadth;
        this.workLimit = workLimit;
    }

    @Override
    public SearchInput compile(SolverOptions options) {
        return this;
    }

    /** In millionths, rounded up. */
    @Override
    public long cost(IntList plan) {
        return exactCost(plan).times(Rational.of(1_000_000)).ceiling();
    }

    private Rational exactCost(IntList plan) {
        Rational sum = Rational.ZERO;
        for (int i = 0; i < plan.size(); i++) {
            sum = sum.plus(universe.cost(plan.getInt(i)));
        }
        return sum;
    }

    @Override
    public List<String> steps(IntList path) {
        return ValidatedPlan.stepsOf(path, universe::name);
    }

    @Override
    public @Nullable ValidatedPlan uncheckedAnswer(SolutionPath solution) {
        IntList plan = solution.operators();
        return ValidatedPlan.unchecked(
                steps(plan), exactCost(plan), universe.task().hasUnitCosts(), false);
    }

    @Override
    public ValidatedPlan validate(IntList plan) {
        SchemaTask task = universe.task();
        return ValidatedPlan.ofClassical(task.lifted(), steps(plan), task.hasUnitCosts());
    }

    @Override
    public boolean isPartial() {
        return true;
    }

    @Override
    public long workLimit() {
        return workLimit;
    }

    @Override
    public @Nullable PlanningModel next(SearchOutcome outcome, long work) {
        long left = workLimit == WorkClock.NEVER ? workLimit : workLimit - work;
        if (outcome == SearchOutcome.SOLVED || (outcome == SearchOutcome.OUT_OF_TIME && left <= 0)) {
            return stages.whole();
        }
        Breadth wider = omissions.widen(breadth);
        if (wider != null) {
            return new LiftedModel(stages, program, wider, Math.max(0, left));
        }
        return outcome == SearchOutcome.EXHAUSTED ? null : stages.whole();
    }

    @Override
    public IntList shorten(IntList plan, WorkClock clock, Consumer<IntList> receiver) {
        if (plan.size() < 2) {
            return plan;
        }
        LiftedSpace space = new LiftedSpace(universe, breadth.withSymmetricOperators(), new Omissions(), clock);
        PlanVicinity vicinity = new PlanVicinity(universe, space, plan);
        vicinity.widen(
                Changes.none(breadth.stateWords()),
                clock,
                clock.now() + Math.max(LEAST_VICINITY_WORK, clock.now() / 2));
        PathEditor editor = new StripsEditor(new PackedTask(vicinity.task(), 1), clock);
        return vicinity.original(
                PathShortener.shorten(editor, vicinity.plan(), shorter -> receiver.accept(vicinity.original(shorter))));
    }

    @Override
    public Problem problem() {
        return new LiftedProblem(program, breadth, omissions, stages.options());
    }
}
