package io.highwater;

/** How much of a PDDL task the {@linkplain Algorithm#AGILE agile search} grounds before it starts. */
public enum Grounding {
    /** All of it, unless that outgrows a budget of work. It then goes on as {@link #LIFTED} does, for a while. */
    AUTO,
    /** All of it, however large. */
    FULL,
    /**
     * Only the objects that a few relaxed plans touch, or nothing: operators are then found state by state. For a task or
     * a search that needs full grounding it warns, and grounds all.
     */
    LIFTED
}
