/**
 * The default search. All workers share one greedy <em>main search</em>, which is complete. It has <em>stalled</em>
 * when its estimates have gone some work without a new low. The workers then also run <em>scouts</em>: searches of
 * other strategies, each private to one worker, that start from the initial state and may give up. All store their
 * states in one Closed, so each state is counted once.
 *
 * <p>The main search is a recipe of {@code kit.greedy}, and {@code scouts} has the strategies. They are built on {@code
 * search.guide} and {@code kit.tree}, and {@code kit.portfolio} divides them among the workers.
 */
@NullMarked
package io.highwater.internal.search.agile;

import org.jspecify.annotations.NullMarked;
