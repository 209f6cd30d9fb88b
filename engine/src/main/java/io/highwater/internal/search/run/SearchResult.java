package io.highwater.internal.search.run;

import io.highwater.internal.search.statistics.SearchStatistics;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * What a search came to.
 *
 * @param path the operators from the initial state to a goal; empty unless the outcome is solved
 * @param states the stored states on that way, both ends included; empty likewise, and after an agile search
 */
public record SearchResult(SearchOutcome outcome, IntList path, List<long[]> states, SearchStatistics statistics) {}
