/**
 * Evaluation of one state at a time. A {@code StateHeuristic} gets an <em>unpacked</em> state, which is one fact for
 * each variable. {@code OneByOne} makes a batch evaluator of it, and keeps each state's by-products in
 * {@code RelaxedPlans}.
 */
@NullMarked
package io.highwater.internal.planning.classical.heuristics.scalar;

import org.jspecify.annotations.NullMarked;
