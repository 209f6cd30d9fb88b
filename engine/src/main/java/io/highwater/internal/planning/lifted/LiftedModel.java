package io.highwater.internal.planning.lifted;

import io.highwater.internal.planning.classical.ClassicalModel;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.lifted.guidance.LiftedProblem;
import io.highwater.internal.planning.lifted.heuristics.Program;
import io.highwater.internal.planning.lifted.space.Breadth;
import io.highwater.internal.planning.lifted.space.Changes;
import io.highwater.internal.planning.lifted.space.LiftedSpace;
import io.highwater.internal.planning.lifted.space.Omissions;
import io.highwater.internal.planning.lifted.space.Universe;
import io.highwater.internal.planning.model.AgileInput;
import io.highwater.internal.planning.model.EagerInput;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.Model;
import io.highwater.internal.planning.model.SearchTask;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.plans.validation.Verdict;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A task that is not ground, as a model. It needs no compiling, and offers only the agile search. */
final class LiftedModel implements Model, SearchTask {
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
    public SearchTask compile(int threads) {
        return this;
    }

    /** In millionths, rounded up. */
    @Override
    public long cost(IntList plan) {
        Rational sum = Rational.ZERO;
        for (int i = 0; i < plan.size(); i++) {
            sum = sum.plus(universe.cost(plan.getInt(i)));
        }
        return sum.times(Rational.of(1_000_000)).ceiling();
    }

    @Override
    public ValidatedPlan validate(IntList plan) {
        List<String> steps = new ArrayList<>();
        for (int i = 0; i < plan.size(); i++) {
            steps.add(universe.name(plan.getInt(i)));
        }
        LiftedTask task = universe.task().lifted();
        Verdict verdict;
        try {
            verdict = LiftedValidator.validate(task, WrittenPlan.of(steps));
        } catch (InputException e) {
            throw new IllegalStateException("a classical task has no numbers that could grow too long", e);
        }
        if (!verdict.valid()) {
            throw new IllegalStateException("the search found an invalid plan: " + verdict.message());
        }
        return new ValidatedPlan(
                List.copyOf(steps), verdict.cost(), universe.task().hasUnitCosts());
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
    public @Nullable Model next(SearchOutcome outcome, long work) {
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
        LiftedSpace space = new LiftedSpace(
                universe, breadth.withSymmetricOperators(), new Omissions(), clock, Thread.currentThread());
        PlanVicinity vicinity = new PlanVicinity(universe, space, plan);
        vicinity.widen(
                Changes.none(breadth.stateWords()),
                clock,
                clock.now() + Math.max(LEAST_VICINITY_WORK, clock.now() / 2));
        SearchTask ground = new ClassicalModel(vicinity.task(), null).compile(1);
        return vicinity.original(
                ground.shorten(vicinity.plan(), clock, shorter -> receiver.accept(vicinity.original(shorter))));
    }

    @Override
    public EagerInput forEagerSearch(HeuristicOptions options) {
        throw new UnsupportedOperationException("the eager searches take only ground tasks");
    }

    @Override
    public AgileInput forAgileSearch(HeuristicOptions options, boolean landmarks) {
        LiftedProblem problem = new LiftedProblem(program, breadth, omissions, options);
        return () -> problem;
    }
}
