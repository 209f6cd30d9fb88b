package io.highwater.internal.planning.grounding;

import io.highwater.internal.planning.grounding.encoding.CostScale;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.NoPlanReason;
import io.highwater.internal.planning.sas.task.SasTask;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A ground task.
 *
 * @param literals lists for each fact its ground literal; null for a fact that has none, such as "none of those"
 * @param unreachableGoal null, or if grounding has shown that there is no plan, the reason; the task
 *     is then a trivially unsolvable one
 * @param openActions the actions whose operators have placeholders in their names
 * @param costScale how the operators' costs follow from those of the lifted task
 */
public record GroundingResult(
        SasTask task,
        Supplier<List<@Nullable Literal>> literals,
        @Nullable NoPlanReason unreachableGoal,
        List<String> openActions,
        CostScale costScale) {}
