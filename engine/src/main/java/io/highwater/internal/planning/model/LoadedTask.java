package io.highwater.internal.planning.model;

import io.highwater.internal.planning.pddl.task.NoPlanReason;
import org.jspecify.annotations.Nullable;

/**
 * A task that has been read and is ready to be solved, with its size.
 *
 * @param unreachableGoal the reason, if it is known already that there is no plan
 */
public record LoadedTask(
        PlanningModel model,
        int variables,
        int operators,
        int axioms,
        @Nullable NoPlanReason unreachableGoal) {}
