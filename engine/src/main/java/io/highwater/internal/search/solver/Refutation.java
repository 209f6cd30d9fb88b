package io.highwater.internal.search.solver;

import io.highwater.internal.search.statistics.SearchStatistics;

/**
 * What showed that there is no solution.
 *
 * @param byPruning whether pruning did, before the search
 * @param search the figures of the search that ran out of states
 */
public record Refutation(boolean byPruning, SearchStatistics search) {}
