/**
 * The heuristics. A <em>heuristic</em> estimates a state's distance to the goal, and a <em>kernel</em> is one way to
 * compute it. {@code Heuristics} builds a task's shared tables and makes each worker's evaluator. Each estimate has a
 * package of its own.
 */
@NullMarked
package io.highwater.internal.planning.classical.heuristics;

import org.jspecify.annotations.NullMarked;
