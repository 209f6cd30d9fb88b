package io.highwater.internal.planning.lifted;

import io.highwater.internal.planning.classical.ClassicalModel;
import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.grounding.GroundingResult;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.lifted.guidance.LiftedProblem;
import io.highwater.internal.planning.lifted.heuristics.Program;
import io.highwater.internal.planning.lifted.space.Breadth;
import io.highwater.internal.planning.lifted.space.Omissions;
import io.highwater.internal.planning.lifted.task.JoinSizes;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The models that a task goes through when it is not ground at once: partial ones, lifted ones, and perhaps the whole. */
public final class Stages {
    /** A partial task has at most this share of the objects, and this many operators by estimate. */
    static final double MOST_SHARE = 0.2;

    private static final double MOST_OPERATORS = 50_000;

    private final SchemaTask task;
    private final Selection selection;
    private final Program program;
    private final HeuristicOptions options;
    private final long liftedWork;
    private final @Nullable Supplier<PlanningModel> whole;

    /**
     * @param liftedWork what each worker may spend on the lifted search, before the whole task is ground
     * @param whole grounds the whole task. Null if that must not happen
     */
    public Stages(Program program, HeuristicOptions options, long liftedWork, @Nullable Supplier<PlanningModel> whole) {
        task = program.universe.task();
        this.options = options;
        this.liftedWork = liftedWork;
        this.whole = whole;
        selection = new Selection(task);
        this.program = program;
    }

    public PlanningModel first() {
        if (selection.share() <= MOST_SHARE) {
            Breadth breadth = Breadth.first(program.universe);
            HeuristicOptions ff = new HeuristicOptions(HeuristicKind.FF, false, KernelChoice.AUTO, warning -> {});
            selection.addRelaxedPlans(
                    new LiftedProblem(program, breadth, new Omissions(), ff), program.universe, MOST_SHARE);
        }
        return partial();
    }

    HeuristicOptions options() {
        return options;
    }

    PlanningModel widened() {
        selection.widen();
        return partial();
    }

    /** The task over the selected objects if that is small enough, and otherwise the lifted one. */
    private PlanningModel partial() {
        if (selection.share() > MOST_SHARE || task.objectCount() == 0) {
            return lifted();
        }
        LiftedTask part = selection.restrict();
        if (JoinSizes.operators(new SchemaTask(part)) > MOST_OPERATORS) {
            return lifted();
        }
        try {
            GroundingResult grounding = Grounder.ground(part, warning -> {});
            if (grounding.unreachableGoal() != null) {
                return widened();
            }
            if (!grounding.openActions().isEmpty()) {
                return lifted();
            }
            PlanningModel ground = new ClassicalModel(grounding, task.lifted(), options);
            return new PartialModel(this, ground, task.hasUnitCosts());
        } catch (InputException e) {
            // A cost is too large for a ground task. The lifted one has no such limit.
            return lifted();
        }
    }

    public PlanningModel lifted() {
        return new LiftedModel(this, program, Breadth.first(program.universe), liftedWork);
    }

    @Nullable
    PlanningModel whole() {
        return whole == null ? null : whole.get();
    }
}
