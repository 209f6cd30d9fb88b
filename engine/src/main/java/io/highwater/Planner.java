package io.highwater;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.grounding.GroundingProgress;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.LoadedTask;
import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.model.UnsolvabilityProof;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.search.solver.InconclusiveException;
import io.highwater.internal.search.solver.Refutation;
import io.highwater.internal.search.solver.Solver;
import io.highwater.internal.search.statistics.SearchStatistics;
import io.highwater.internal.util.LongArithmetic;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One run of the planner on a PDDL or SAS+ task.
 *
 * <pre>{@code
 * Result<Plan> result = new Planner(Task.pddl(domain, problem), Options.defaults()).solve();
 * }</pre>
 */
public final class Planner {
    private final Task task;
    private final Options options;
    private final Listener listener;
    private final BackgroundRun background;
    private final GroundingProgress translation = new GroundingProgress();

    private volatile @Nullable Solver<ValidatedPlan> solver;
    private volatile @Nullable Plan best;
    private volatile OptionalDouble lowerBound = OptionalDouble.empty();
    private volatile @Nullable String explanation;
    private volatile @Nullable InputException badInput;

    /**
     * Prepares a run.
     *
     * @param task what to solve
     * @param options how to search
     */
    public Planner(Task task, Options options) {
        this(task, options, new Listener() {});
    }

    /**
     * Prepares a run that reports as it goes.
     *
     * @param task what to solve
     * @param options how to search
     * @param listener hears of progress, warnings and plans
     */
    public Planner(Task task, Options options, Listener listener) {
        this.task = requireNonNull(task, "task");
        this.options = options;
        this.listener = requireNonNull(listener, "listener");
        background = new BackgroundRun(options);
    }

    /**
     * Reads the task and searches until there is an outcome. Interrupting the calling thread cancels the run, and leaves
     * the interrupt set. The workers have stopped and their memory is free when this returns.
     *
     * @return the outcome, with the cheapest plan found
     * @throws TaskException if the task cannot be read or is not supported
     * @throws IllegalStateException if this has been called before, or the JVM lacks a flag, which the message gives
     */
    public Result<Plan> solve() throws TaskException {
        Outcome outcome = background.run(this::work, () -> listener.onProgress(statistics()));
        InputException error = badInput;
        if (error != null) {
            throw new TaskException(error);
        }
        if (outcome == Outcome.OUT_OF_TIME || outcome == Outcome.OUT_OF_MEMORY) {
            explanation = explanation().orElse(null);
        }
        Solver<ValidatedPlan> finished = solver;
        return new Result<>(
                outcome, best, explanation, statistics(), finished != null && finished.isOptimal(), lowerBound());
    }

    /** Ends the run soon. Any thread may call this, also before {@link #solve}. */
    public void cancel() {
        background.cancel();
    }

    /** {@return the figures so far} Any thread may call this. */
    public Statistics statistics() {
        Solver<ValidatedPlan> running = solver;
        return new Statistics(running == null ? SearchStatistics.NONE : running.statistics());
    }

    /**
     * {@return the cheapest plan so far} Any thread may call this, for example one that is about to end the process. A
     * plan that is still being shortened is validated on the calling thread, and the listener hears of it later.
     */
    public Optional<Plan> bestPlan() {
        Solver<ValidatedPlan> running = solver;
        return Optional.ofNullable(running == null || running.bestAnswer() == null ? null : best);
    }

    /** {@return what {@link Result#lowerBound} would be if the run ended now} Any thread may call this. */
    public OptionalDouble lowerBound() {
        Solver<ValidatedPlan> running = solver;
        Plan plan = best;
        return plan != null && !plan.isMaximized() && running != null && running.isOptimal()
                ? OptionalDouble.of(plan.decimalCost().doubleValue())
                : lowerBound;
    }

    /**
     * {@return what {@link Result#explanation} would be if a limit ended the run now} Any thread may call this, for example
     * one that is about to end the process.
     */
    public Optional<String> explanation() {
        String known = explanation;
        return Optional.ofNullable(known != null ? known : translation.describe());
    }

    private Outcome work() {
        Host host = new Host();
        try {
            PlanningModel model = task.load(new Translation(options, translation, host));
            Solver<ValidatedPlan> started = new Solver<>(model, ApiMapping.solverOptions(options), host);
            solver = started;
            Outcome outcome = ApiMapping.outcome(started.run());
            Refutation refutation = started.refutation();
            if (explanation == null && refutation != null) {
                explanation = UnsolvabilityProof.describe(refutation);
            }
            return outcome;
        } catch (InputException e) {
            badInput = e;
        } catch (Translation.LateInputException e) {
            badInput = e.error;
        } catch (InconclusiveException | LongArithmetic.TooLongException e) {
            if (best != null) {
                return Outcome.SOLVED;
            }
            badInput = new InputException(InputException.Kind.UNSUPPORTED, requireNonNull(e.getMessage()));
        }
        return Outcome.CANCELLED;
    }

    private final class Host extends ListenerHost<ValidatedPlan> implements Translation.Observer {
        Host() {
            super(options, listener, background);
        }

        @Override
        public void onGrounded(LoadedTask ready) {
            explanation = ready.unreachableGoal();
            int variables = ready.variables();
            int operators = ready.operators();
            int axioms = ready.axioms();
            background.post(() -> listener.onGrounded(variables, operators, axioms));
        }

        @Override
        public void onLiftedSearch() {
            background.post(listener::onLiftedSearch);
        }

        @Override
        public void onLowerBound(double cost) {
            Plan plan = best;
            if (plan != null && !plan.isMaximized()) {
                lowerBound = OptionalDouble.of(cost);
                super.onLowerBound(cost);
            }
        }

        @Override
        public void onAnswer(ValidatedPlan solution) {
            Plan plan = new Plan(solution);
            best = plan;
            background.post(() -> listener.onPlan(plan));
        }
    }
}
