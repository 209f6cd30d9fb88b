/**
 * h_add and h_max. In the delete relaxation, <em>h_add</em> prices a fact at its cheapest achiever's cost plus the sum
 * of the prices of that achiever's preconditions. <em>h_max</em> takes their maximum in place of the sum.
 *
 * <p>An <em>exploration</em> computes a state's prices from nothing, cheapest first. A <em>repair</em> derives them
 * from those of the last state. {@code AdditiveCosts} uses whichever does less work, and {@code Relaxation} holds the
 * tables of both.
 *
 * <p>There are two explorers. {@code Exploration} counts each term's missing operands. {@code WatchedExploration} is for
 * large tasks: it looks at a term only when one chosen operand has its cost, and explores {@code Regions} one by one.
 */
@NullMarked
package io.highwater.internal.planning.classical.heuristics.additive;

import org.jspecify.annotations.NullMarked;
