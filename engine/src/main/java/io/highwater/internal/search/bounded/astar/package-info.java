/**
 * A* and weighted A* on any number of workers, with no lock. The workers share one Closed, and each has a shard of Open.
 *
 * <p>A state's <em>f</em> is g + weight x h. Open is relaxed, so a state may be expanded before its cheapest path is known:
 * each cheaper path <em>reopens</em> it, and makes its earlier entry <em>stale</em>. A goal only lowers the target's bound.
 * The search is over when {@link io.highwater.internal.concurrent.Floors} shows that no shard, and no worker's hands, hold an
 * f below that bound.
 */
@NullMarked
package io.highwater.internal.search.bounded.astar;

import org.jspecify.annotations.NullMarked;
