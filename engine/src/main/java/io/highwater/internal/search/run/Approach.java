package io.highwater.internal.search.run;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Set;

/**
 * How near a search came to a goal.
 *
 * @param path the operators to the <em>nearest</em> state: the one with the fewest unmet parts of the goal, and then the lowest h
 * @param unmet how many those are
 * @param neverHeld the parts that held in no state that the search looked at
 */
public record Approach(IntList path, int unmet, Set<String> neverHeld) {}
