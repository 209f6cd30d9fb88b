package io.highwater.internal.planning.temporal.translation;

/** The ways to search a temporal task, from the fastest to the most thorough. A run goes on to the next when one runs out of states. */
public enum Stage {
    /** Only the actions that are seen to need it are split. */
    COMPRESSED,

    /** All are split. */
    SPLIT,

    /**
     * Events are in one order, may share an instant, and need no time between them. That allows every plan and more, and no
     * unequal states are merged. So to run out of states here is a proof.
     */
    EXHAUSTIVE,

    /** The same, but events that interfere are kept apart. It is for tasks whose goal the last stage reached only without that. */
    SEPARATED;

    /** Whether time follows the order of the steps. If not, only steps that interfere keep their order. */
    public boolean isOrdered() {
        return this == EXHAUSTIVE || this == SEPARATED;
    }
}
