/**
 * h_add and h_max. In the delete relaxation, h_add(f) = 0 if the state has fact f, and otherwise the minimum, over f's achievers a,
 * of cost(a) + the sum of h_add over a's preconditions. h_max takes their maximum in place of the sum.
 *
 * <p>An <em>exploration</em> computes a state's costs from nothing, cheapest first. A <em>repair</em> derives them from those of
 * the last state. {@code AdditiveCosts} uses whichever does less work, and {@code Relaxation} holds the tables of both.
 *
 * <p>There are two explorers. {@code Exploration} is the plain one, which counts each term's missing operands. {@code
 * WatchedExploration} is for large tasks: it looks at a term only when one chosen operand has its cost, as a SAT solver watches
 * literals, and explores {@code Regions} one by one. {@code AchieverExploration} takes over from either where its {@code AchieverTrial}
 * shows it to be less work: it leaves the achievers unfactored, and moves its watches.
 */
@NullMarked
package io.highwater.internal.planning.classical.heuristics.additive;

import org.jspecify.annotations.NullMarked;
