package io.highwater.internal.search;

import java.util.Set;

/** Counts the parts of the goal that states lack, for the report on a search that finds no solution. One thread uses an instance. */
public interface GoalMeter {
    int unmet(long[] state);

    /** The names of the parts that have held in none of the states that were counted. */
    Set<String> neverHeld();
}
