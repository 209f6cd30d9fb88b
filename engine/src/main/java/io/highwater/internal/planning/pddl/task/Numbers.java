package io.highwater.internal.planning.pddl.task;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a numeric task has beside its atoms.
 *
 * @param metric null if the problem has none; a plan then costs its number of steps
 * @param cause what keeps the task from being classical, as {@code file:line:column: message}
 */
public record Numbers(List<Fluent> fluents, @Nullable Metric metric, String cause) {}
