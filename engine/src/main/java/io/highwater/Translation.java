package io.highwater;

import io.highwater.internal.planning.classical.ClassicalModel;
import io.highwater.internal.planning.diagnosis.Postmortem;
import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.grounding.GroundingProgress;
import io.highwater.internal.planning.grounding.GroundingResult;
import io.highwater.internal.planning.grounding.reachability.Workload;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.lifted.GroundingBudget;
import io.highwater.internal.planning.lifted.Stages;
import io.highwater.internal.planning.lifted.heuristics.Program;
import io.highwater.internal.planning.lifted.space.Universe;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.LoadedTask;
import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.numeric.NumericModel;
import io.highwater.internal.planning.pddl.rewriting.CostCounter;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.temporal.TemporalModel;
import io.highwater.internal.search.WorkClock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns a task that has been read into the model that the solver starts on. */
final class Translation {
    /** Hears what becomes of the task. */
    interface Observer {
        void warn(String message);

        void onGrounded(LoadedTask task);

        void onLiftedSearch();
    }

    /** Carries out of the solver an error that showed only when the whole task was ground. */
    static final class LateInputException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final InputException error;

        LateInputException(InputException error) {
            super(error);
            this.error = error;
        }
    }

    private final Options options;
    private final HeuristicOptions heuristic;
    private final GroundingProgress progress;
    private final Postmortem postmortem;
    private final Observer observer;

    Translation(Options options, GroundingProgress progress, Postmortem postmortem, Observer observer) {
        this.postmortem = postmortem;
        this.options = options;
        this.progress = progress;
        this.observer = observer;
        heuristic = ApiMapping.heuristicOptions(options, observer::warn);
    }

    void warn(String message) {
        observer.warn(message);
    }

    PlanningModel ofSas(SasTask task) {
        postmortem.setTask(task);
        if (options.grounding() == Grounding.LIFTED) {
            warn("a SAS+ task is ground already, so there is no lifted search");
        }
        return modelOf(new ClassicalModel(task, heuristic).loaded(null));
    }

    PlanningModel ofPddl(LiftedTask task) throws InputException {
        if (task.timing() != null) {
            return ofTemporal(task);
        }
        postmortem.setTask(task);
        try {
            return asWritten(task);
        } catch (InputException e) {
            if (task.isNumeric()) {
                throw e;
            }
            // Grounding refuses a classical task only for a cost that is negative or too large, which a metric can
            // hold.
            return ground(CostCounter.apply(task, String.valueOf(e.getMessage())));
        }
    }

    private PlanningModel ofTemporal(LiftedTask task) throws InputException {
        if (options.grounding() == Grounding.LIFTED) {
            warn("the lifted search does not take durative actions or timed literals, so the task is ground in full");
        }
        return modelOf(TemporalModel.load(
                task, new TemporalModel.Setup(heuristic, progress, options.threads(), LateInputException::new)));
    }

    private PlanningModel asWritten(LiftedTask task) throws InputException {
        if (options.grounding() == Grounding.LIFTED) {
            String obstacle = obstacle();
            obstacle = obstacle == null ? SchemaTask.unsupportedFeature(task) : obstacle;
            if (obstacle == null) {
                return lifted(new Program(new Universe(new SchemaTask(task))), WorkClock.NEVER, null);
            }
            warn("the lifted search does not take " + obstacle + ", so the task is ground in full");
        } else if (options.grounding() == Grounding.AUTO && obstacle() == null && !task.isNumeric()) {
            try {
                return groundClassical(task, new GroundingBudget(task));
            } catch (GroundingBudget.Exceeded e) {
                progress.finish();
                return lifted(e.program(), e.liftedWork(), () -> groundLate(task));
            }
        }
        return ground(task);
    }

    /** What the options ask for that only a ground task offers, if anything. */
    private @Nullable String obstacle() {
        if (options.algorithm().orElse(Algorithm.AGILE) != Algorithm.AGILE) {
            return "the eager searches";
        }
        boolean relaxed = options.heuristic() == Heuristic.FF || options.heuristic() == Heuristic.ADD;
        return relaxed ? null : "heuristics other than ff and add";
    }

    private PlanningModel lifted(Program program, long work, @Nullable Supplier<PlanningModel> whole) {
        observer.onLiftedSearch();
        return new Stages(program, heuristic, work, whole).first();
    }

    private PlanningModel ground(LiftedTask task) throws InputException {
        return task.isNumeric()
                ? modelOf(NumericModel.load(task, heuristic, progress, options.threads()))
                : groundClassical(task, Workload.UNWATCHED);
    }

    /** The budget reviews the grounding's work, and may end it by throwing. */
    private PlanningModel groundClassical(LiftedTask task, Workload.Observer budget) throws InputException {
        GroundingResult grounding = Grounder.ground(task, this::warn, progress, options.threads(), budget);
        return modelOf(new ClassicalModel(grounding, task, heuristic).loaded(grounding.unreachableGoal()));
    }

    private PlanningModel groundLate(LiftedTask task) {
        try {
            return ground(task);
        } catch (InputException e) {
            throw new LateInputException(e);
        }
    }

    private PlanningModel modelOf(LoadedTask ready) {
        observer.onGrounded(ready);
        return ready.model();
    }
}
