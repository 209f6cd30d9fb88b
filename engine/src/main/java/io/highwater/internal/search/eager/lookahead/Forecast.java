package io.highwater.internal.search.eager.lookahead;

import io.highwater.internal.search.statistics.Counter;

/** The two ways in which look-ahead forecasts which states will be expanded soon. */
public enum Forecast {
    /** The next-best open states and what they lead to: right while the search works through a plateau. */
    NEXT_OPEN(Counter.NEXT_OPEN_FORECASTS, Counter.NEXT_OPEN_HITS),

    /** The states being evaluated, and their descendants: right while the search descends with little branching. */
    DESCENDANTS(Counter.DESCENDANT_FORECASTS, Counter.DESCENDANT_HITS);

    final Counter tries;
    public final Counter hits;

    Forecast(Counter tries, Counter hits) {
        this.tries = tries;
        this.hits = hits;
    }
}
