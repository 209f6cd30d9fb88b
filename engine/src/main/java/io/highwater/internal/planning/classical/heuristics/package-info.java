/**
 * The heuristics. A <em>heuristic</em> estimates a state's distance to the goal, and a <em>kernel</em> is one way to compute it.
 * {@code Heuristics} builds a task's shared tables and makes each worker's evaluator. Each estimate has a package of its own.
 *
 * <p>To learn how they work, read two plain classes: {@code additive.Exploration} is h_add and h_max, and {@code ff.ScalarFf}
 * traces FF's relaxed plan from those costs. The rest of {@code additive} and {@code ff} gives the same values sooner.
 */
@NullMarked
package io.highwater.internal.planning.classical.heuristics;

import org.jspecify.annotations.NullMarked;
