package io.highwater.internal.search.statistics;

/** What a worker counts. */
public enum Counter {
    /** Selected states, the goal included. */
    EXPANDED,
    /** Expansions of a state that another of the agile search's strategies, or an earlier start of one, had expanded. */
    REPEATED,
    /** Successors of expanded states, duplicates included. */
    GENERATED,
    /** Distinct states whose h the search used: the initial state and the successors of expanded states. */
    EVALUATED,
    /** Those evaluated states whose h is infinite. */
    DEAD_ENDS,
    /** Every computation of h, with repeats and unused look-ahead. */
    COMPUTED,
    /** Those evaluated states whose h came from a vector kernel. */
    EVALUATED_BY_VECTOR,
    /** Batches that SGE offered to other workers. */
    SHARED_BATCHES,
    /** States whose successors look-ahead generated. */
    LOOKED_AHEAD,
    /** Times that look-ahead filled lanes from the next-best open states, and the expansions that this served. */
    NEXT_OPEN_FORECASTS,
    NEXT_OPEN_HITS,
    /** The same for the descendants of the states being evaluated. */
    DESCENDANT_FORECASTS,
    DESCENDANT_HITS,
    /** The nominal nanoseconds on the workers' clocks. The eager searches have none. */
    WORK
}
