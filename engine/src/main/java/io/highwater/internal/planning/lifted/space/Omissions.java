package io.highwater.internal.planning.lifted.space;

import org.jspecify.annotations.Nullable;

/** Records which limits of its {@link Breadth} a search has hit, and so which to widen. Any thread may call. */
public final class Omissions {
    private volatile boolean deadStart;
    private volatile boolean longStates;
    private volatile boolean manyOperators;
    private volatile boolean symmetricOperators;

    /** Says that the initial state is a dead end, so that nothing that was left out matters. */
    public void noteDeadStart() {
        deadStart = true;
    }

    void noteLongState() {
        longStates = true;
    }

    void noteManyOperators() {
        manyOperators = true;
    }

    void noteSymmetricOperators() {
        symmetricOperators = true;
    }

    /** The breadth to try next, or null if the search has been complete. */
    public @Nullable Breadth widen(Breadth breadth) {
        if (deadStart) {
            return null;
        }
        if (longStates) {
            return breadth.withLongerStates();
        }
        if (manyOperators) {
            return breadth.withMoreOperators();
        }
        return symmetricOperators ? breadth.withSymmetricOperators() : null;
    }
}
