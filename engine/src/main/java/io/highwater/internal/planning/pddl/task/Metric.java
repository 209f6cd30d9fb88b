package io.highwater.internal.planning.pddl.task;

/** What a plan is judged by: the value that an expression without variables has after the plan's last step. */
public record Metric(Quantity expression, boolean maximize) {}
