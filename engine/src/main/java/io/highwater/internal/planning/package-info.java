/**
 * The planner: the search engine's largest user. Data flows one way:
 *
 * <pre>
 * input --> pddl --> grounding --> sas --> classical | numeric | lifted --> plans
 * </pre>
 *
 * <p>{@code classical}, {@code numeric} and {@code lifted} are the <em>kinds of task</em>. Each gives the solver a model,
 * and has the same rooms as far as it needs them: {@code space}, {@code heuristics}, {@code guidance} and {@code
 * improvement}. {@code model} has what their models share.
 */
@NullMarked
package io.highwater.internal.planning;

import org.jspecify.annotations.NullMarked;
