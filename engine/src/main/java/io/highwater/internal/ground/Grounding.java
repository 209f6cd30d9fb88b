package io.highwater.internal.ground;

import io.highwater.internal.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * A ground task.
 *
 * @param unreachableGoal null, or if grounding has shown that there is no plan, the reason in whole sentences; the task
 *     is then a trivially unsolvable one
 */
public record Grounding(Task task, @Nullable String unreachableGoal) {}
