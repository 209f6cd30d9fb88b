package io.highwater.internal.search;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * What a search came to.
 *
 * @param plan the operators from the initial state to a goal; empty unless the outcome is solved
 */
public record SearchResult(Outcome outcome, IntList plan, Statistics statistics) {}
