package io.highwater.internal.planning.temporal;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.grounding.GroundingProgress;
import io.highwater.internal.planning.grounding.GroundingResult;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.LoadedTask;
import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.model.Retelling;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.planning.numeric.improvement.Objective;
import io.highwater.internal.planning.numeric.translation.Translator;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Metric;
import io.highwater.internal.planning.plans.Schedule;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.temporal.schedule.Steps;
import io.highwater.internal.planning.temporal.schedule.Ticks;
import io.highwater.internal.planning.temporal.space.Omitted;
import io.highwater.internal.planning.temporal.space.Sequence;
import io.highwater.internal.planning.temporal.space.TemporalTask;
import io.highwater.internal.planning.temporal.translation.Stage;
import io.highwater.internal.planning.temporal.translation.Untiming;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.solver.InconclusiveException;
import io.highwater.internal.search.solver.SearchInput;
import io.highwater.internal.search.solver.SolverOptions;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A temporal task in one {@link Stage}, as a model. A solution is a sequence of the untimed task's operators. */
public final class TemporalModel implements PlanningModel {
    private static final String NO_PROOF = "That does not prove that there is no plan.";

    /** Carries out of the solver an error that showed only when a later stage was ground. */
    public interface LateErrors {
        RuntimeException wrap(InputException error);
    }

    /** How to ground each stage. */
    public record Setup(HeuristicOptions options, GroundingProgress progress, int threads, LateErrors errors) {}

    private final Setup setup;
    private final TemporalTask task;
    private final LiftedTask untimedTask;
    private final PlanningModel untimed;

    /** What an earlier stage has seen of time; null in the first. */
    private final @Nullable Omitted earlier;

    private TemporalModel(LiftedTask temporal, Stage stage, Setup setup, @Nullable TemporalModel before)
            throws InputException {
        this.setup = setup;
        Untiming untiming = new Untiming(temporal, stage);
        untimedTask = untiming.task();
        Consumer<String> warnings = before == null ? setup.options().warnings() : warning -> {};
        if (untimedTask.isNumeric()) {
            Translator.Translation translation =
                    Translator.translate(untimedTask, warnings, setup.progress(), setup.threads());
            Steps steps = new Steps(untiming, translation.task().skeleton().operators());
            task = new TemporalTask(
                    untiming,
                    new NumericUntimedTask(untiming, untimedTask, translation, steps, setup.options()),
                    steps);
        } else {
            GroundingResult grounding = Grounder.ground(untimedTask, warnings, setup.progress(), setup.threads());
            task = new TemporalTask(
                    untiming,
                    new ClassicalUntimedTask(untiming, untimedTask, grounding, setup.options()),
                    new Steps(untiming, grounding.task().operators()));
        }
        untimed = task.untimed.loaded().model();
        earlier = before == null ? null : before.firstWithObstacle();
    }

    /** Grounds a task's first stage. That stage proves nothing, so it gives no reason for an unreachable goal. */
    public static LoadedTask load(LiftedTask temporal, Setup setup) throws InputException {
        TemporalModel model = new TemporalModel(temporal, Stage.COMPRESSED, setup, null);
        LoadedTask size = model.task.untimed.loaded();
        return new LoadedTask(model, size.variables(), size.operators(), size.axioms(), null);
    }

    @Override
    public SearchInput compile(SolverOptions options) {
        if (!task.needsTimes()) {
            return untimed.compile(options);
        }
        // Pruning would number the operators anew.
        return new TimedInput(task, untimed.compile(options.withoutPruning()));
    }

    @Override
    public SearchInput afterSearch(SolverOptions options) {
        return new Polishing(task, this, options.seed());
    }

    @Override
    public @Nullable PlanningModel next(SearchOutcome outcome, long work) {
        Stage stage = nextStage();
        try {
            return stage == null ? null : new TemporalModel(task.untiming.temporal, stage, setup, this);
        } catch (InputException e) {
            throw setup.errors().wrap(e);
        }
    }

    private @Nullable Stage nextStage() {
        return switch (task.untiming.stage) {
            case COMPRESSED ->
                task.untiming.splitsAll() && task.untiming.pools.fluents().isEmpty() ? Stage.EXHAUSTIVE : Stage.SPLIT;
            case SPLIT -> Stage.EXHAUSTIVE;
            case EXHAUSTIVE -> task.omitted.hasUnseparatedPlan() ? Stage.SEPARATED : null;
            case SEPARATED -> null;
        };
    }

    @Override
    public @Nullable String whyInconclusive() {
        if (nextStage() != null) {
            return null;
        }
        String rounding = untimed.whyInconclusive();
        String gap = task.untiming.stage == Stage.SEPARATED ? Proofs.UNSEPARATED : Proofs.gapIn(task);
        return rounding != null || gap == null ? rounding : "the search ran out of states. " + gap + " " + NO_PROOF;
    }

    /** The first stage's omissions that have something to say of time. */
    private Omitted firstWithObstacle() {
        return earlier != null && (earlier.missedWindow() != null || earlier.refusal() != null)
                ? earlier
                : task.omitted;
    }

    @Override
    public Retelling retelling() {
        return new TemporalRetelling(task.untiming, firstWithObstacle());
    }

    @Override
    public List<String> steps(IntList path) {
        return untimed.steps(path);
    }

    private @Nullable Sequence play(IntList plan) {
        Sequence sequence = new Sequence(task, new WorkClock());
        return sequence.play(plan) ? sequence : null;
    }

    @Override
    public boolean passesExactReplay(IntList plan) {
        Sequence sequence = play(plan);
        return sequence != null && sequence.objective(new WorkClock()) != null && untimed.passesExactReplay(plan);
    }

    @Override
    public long cost(IntList plan) {
        return Objective.rankOf(requireNonNull(requireNonNull(play(plan)).objective(new WorkClock()))
                .doubleValue());
    }

    @Override
    public boolean hasExactCosts() {
        return false;
    }

    @Override
    public String whyCostsProveNothing() {
        return "no search has a lower bound for a temporal task";
    }

    @Override
    public ValidatedPlan validate(IntList plan) {
        Sequence sequence = requireNonNull(play(plan));
        LiftedTask temporal = task.untiming.temporal;
        try {
            List<String> names = LiftedValidator.complete(untimedTask, untimed.steps(plan));
            List<String> steps = new ArrayList<>();
            Schedule schedule = new Schedule(new ArrayList<>(), new ArrayList<>());
            int[] order = IntStream.range(0, plan.size())
                    .filter(step -> !task.steps.get(plan.getInt(step)).closesNode())
                    .toArray();
            IntArrays.mergeSort(
                    order,
                    (first, second) -> Long.compare(sequence.network.start(first), sequence.network.start(second)));
            for (int step : order) {
                steps.add(TemporalRetelling.asWritten(names.get(step)));
                schedule.starts().add(Ticks.toTime(sequence.network.start(step)));
                schedule.durations()
                        .add(
                                task.steps.get(plan.getInt(step)).role().span() == null
                                        ? null
                                        : Ticks.toTime(sequence.network.duration(step)));
            }
            Metric metric = temporal.metric();
            return ValidatedPlan.of(
                            steps,
                            LiftedValidator.validate(temporal, schedule.of(steps)),
                            false,
                            metric != null && metric.maximize())
                    .at(schedule);
        } catch (InputException e) {
            throw new InconclusiveException(requireNonNull(e.getMessage()));
        }
    }
}
