/**
 * Greedy search with deferred evaluation, after Richter and Westphal's LAMA, on any number of workers and without a lock.
 * A move waits under its node's estimates, and its successor is generated and evaluated only when its turn comes. An
 * <em>entry</em> is what an open list holds: all of a node's moves, or its preferred ones.
 *
 * <p>A {@link io.highwater.internal.search.kit.greedy.GreedyWorker} repeats three steps. Its {@code Alternation} claims
 * moves from the lists in turn. Its {@code MovePlayer} plays them, and gives nodes to the states that are new. It then
 * evaluates those together, and its {@code NodeExpander} queues their moves, in the worker's own shard of each list. A
 * {@link io.highwater.internal.search.kit.greedy.Recipe} says which lists there are. The agile search, most of its scouts,
 * weighted A* and A* are recipes.
 */
@NullMarked
package io.highwater.internal.search.kit.greedy;

import org.jspecify.annotations.NullMarked;
