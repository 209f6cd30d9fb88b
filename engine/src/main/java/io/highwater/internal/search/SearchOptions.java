package io.highwater.internal.search;

import io.highwater.internal.search.rules.Rule;

/**
 * How to search.
 *
 * @param sge whether any worker may evaluate the successors that another generated
 * @param memoryBudget the bytes that the search may allocate off the heap
 */
public record SearchOptions(Rule rule, int threads, boolean sge, boolean lookAhead, long memoryBudget) {
    public SearchOptions {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + threads);
        }
    }
}
