package io.highwater.internal.planning.numeric.space;

/** How the workers of a search treat rounded numbers, and whether there have been any. Any thread may call it. */
public final class Rounding {
    private volatile boolean cautious;
    private volatile boolean happened;
    private volatile boolean leftRange;

    /**
     * From now on, a comparison of two rounded numbers that are too close to tell apart fails. Until then they count as
     * equal.
     */
    public void beCautious() {
        cautious = true;
    }

    boolean isCautious() {
        return cautious;
    }

    public void note() {
        if (!happened) {
            happened = true;
        }
    }

    /** Whether a number has been rounded. A search that runs out of states then proves nothing. */
    public boolean hasHappened() {
        return happened;
    }

    /** Notes a number that is too large for a double, or too near to zero. */
    void noteOutOfRange() {
        note();
        if (!leftRange) {
            leftRange = true;
        }
    }

    public boolean hasLeftRange() {
        return leftRange;
    }
}
