package io.highwater;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.diagnosis.Explanation;
import io.highwater.internal.planning.diagnosis.Postmortem;
import io.highwater.internal.planning.grounding.GroundingProgress;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.LoadedTask;
import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.model.UnsolvabilityProof;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.planning.pddl.task.NoPlanReason;
import io.highwater.internal.search.run.Approach;
import io.highwater.internal.search.solver.InconclusiveException;
import io.highwater.internal.search.solver.Model;
import io.highwater.internal.search.solver.Refutation;
import io.highwater.internal.search.solver.Solver;
import io.highwater.internal.search.statistics.SearchStatistics;
import io.highwater.internal.util.LongArithmetic;
import java.util.List;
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
    /** How long a run that is being stopped may take to tell how near it came, and to explain that. */
    private static final long HURRIED_REPORT_MILLIS = 450;

    /** How long the explanation of a run that has ended by itself may take. */
    private static final long REPORT_MILLIS = 3000;

    private final Task task;
    private final Options options;
    private final Listener listener;
    private final BackgroundRun background;
    private final GroundingProgress translation = new GroundingProgress();

    private volatile @Nullable Solver<ValidatedPlan> solver;
    private volatile @Nullable Plan best;
    private volatile OptionalDouble lowerBound = OptionalDouble.empty();
    private final Postmortem postmortem = new Postmortem();

    /** Why there is no plan, if grounding has shown that. */
    private volatile @Nullable NoPlanReason unreachableGoal;

    /** Set once, under the postmortem's monitor unless the run's own thread does it. */
    private volatile @Nullable Explanation explanation;

    /** Whether a run that is being stopped has had its time for an explanation. Guarded by the postmortem. */
    private boolean hasHurried;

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
        Explanation why = explain();
        Solver<ValidatedPlan> finished = solver;
        return new Result<>(outcome, best, why, statistics(), finished != null && finished.isOptimal(), lowerBound());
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
     * plan that is still being shortened is validated on the calling thread, and the listener hears of it later. If that thread is
     * interrupted, this takes half a second at most.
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
     * one that is about to end the process. How near a search came is known only after {@link #cancel}, and takes up to half a second.
     */
    public Optional<String> explanation() {
        Explanation why = explain();
        return Optional.ofNullable(why == null ? null : why.text());
    }

    /** {@return what {@link Result#nearestSteps} would be} It is known when {@link #explanation} is. */
    public Optional<List<String>> nearestSteps() {
        Explanation why = explain();
        return Optional.ofNullable(why == null ? null : why.nearestSteps());
    }

    private @Nullable Explanation explain() {
        if (best != null) {
            return null;
        }
        String progress = unreachableGoal == null ? translation.describe() : null;
        NoPlanReason known = progress == null ? unreachableGoal : NoPlanReason.of(progress);
        Solver<ValidatedPlan> stopping = solver;
        if (stopping == null || !background.isEnding()) {
            return known == null ? null : new Explanation(known.text(), null);
        }
        synchronized (postmortem) {
            if (explanation == null && !hasHurried) {
                hasHurried = true;
                long start = System.nanoTime();
                stopping.awaitMiss(HURRIED_REPORT_MILLIS);
                explanation = postmortem.explain(
                        known, false, HURRIED_REPORT_MILLIS - (System.nanoTime() - start) / 1_000_000);
            }
            return explanation;
        }
    }

    private Outcome work() {
        Host host = new Host();
        try {
            PlanningModel model = task.load(new Translation(options, translation, postmortem, host));
            Solver<ValidatedPlan> started = new Solver<>(model, ApiMapping.solverOptions(options), host);
            solver = started;
            Outcome outcome = ApiMapping.outcome(started.run());
            Refutation refutation = started.refutation();
            if (refutation != null) {
                NoPlanReason reason = unreachableGoal;
                explanation = postmortem.explain(
                        reason != null ? reason : NoPlanReason.of(UnsolvabilityProof.describe(refutation)),
                        true,
                        REPORT_MILLIS);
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
            badInput = new InputException(
                    InputException.Kind.UNSUPPORTED,
                    requireNonNull(postmortem.explain(
                                    NoPlanReason.of(requireNonNull(e.getMessage())), false, REPORT_MILLIS))
                            .text());
        }
        return Outcome.CANCELLED;
    }

    private final class Host extends ListenerHost<ValidatedPlan> implements Translation.Observer {
        Host() {
            super(options, listener, background);
        }

        @Override
        public void onGrounded(LoadedTask ready) {
            unreachableGoal = ready.unreachableGoal();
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
        public void onMiss(Model<ValidatedPlan> model, Approach approach) {
            postmortem.add((PlanningModel) model, approach);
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
            String warning = solution.warning();
            if (warning != null) {
                warn(warning);
            }
            background.post(() -> listener.onPlan(plan));
        }
    }
}
