/**
 * Dead ends found by counting: more goals are left than things to use up for them.
 *
 * <p>A variable's <em>domain transition graph</em> has an edge for each way in which an operator changes its value. A
 * <em>consumable</em> is a strongly connected component of that graph, and an operator <em>uses</em> it if it is sure to
 * enter it from outside. So a plan uses each consumable at most once: a spanner that breaks, a slice of bread. A
 * <em>cover</em> picks one consumable for each of some operators. A <em>demand</em> is a set of goals, no two of which share
 * an achiever, with a cover of their achievers: it takes as many consumables as it has unmet goals.
 *
 * <p>{@code DemandFinder} finds the demands with {@code DomainGraphs} and {@code Covers}, and {@code Counting} tests states.
 */
@NullMarked
package io.highwater.internal.planning.classical.pruning.counting;

import org.jspecify.annotations.NullMarked;
