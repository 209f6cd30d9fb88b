package io.highwater.internal.planning.classical;

import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.grounding.GroundingProgress;
import io.highwater.internal.planning.grounding.GroundingResult;
import io.highwater.internal.planning.grounding.encoding.CostScale;
import io.highwater.internal.planning.grounding.reachability.Workload;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.LoadedTask;
import io.highwater.internal.planning.model.Model;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.sas.task.SasTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A task that is ready to be solved.
 *
 * @param lifted the PDDL task that it was ground from, if any
 * @param unreachableGoal the reason, if grounding has shown that there is no plan
 */
public record ReadyTask(
        SasTask ground,
        @Nullable LiftedTask lifted,
        @Nullable String unreachableGoal,
        CostScale costScale) {
    public Model model() {
        return new ClassicalModel(ground, lifted, costScale);
    }

    public LoadedTask loaded() {
        return new LoadedTask(
                model(),
                ground.variables().count(),
                ground.operators().count(),
                ground.axioms().count(),
                unreachableGoal);
    }

    public static ReadyTask of(SasTask ground) {
        return new ReadyTask(ground, null, null, CostScale.NONE);
    }

    public static ReadyTask ground(
            LiftedTask lifted, Consumer<String> warnings, GroundingProgress progress, int threads)
            throws InputException {
        return ground(lifted, warnings, progress, threads, Workload.UNWATCHED);
    }

    /** The budget reviews the grounding's work, and may end it by throwing. */
    public static ReadyTask ground(
            LiftedTask lifted,
            Consumer<String> warnings,
            GroundingProgress progress,
            int threads,
            Workload.Observer budget)
            throws InputException {
        GroundingResult grounding = Grounder.ground(lifted, warnings, progress, threads, budget);
        return new ReadyTask(grounding.task(), lifted, grounding.unreachableGoal(), grounding.costScale());
    }
}
