package io.highwater.internal.planning.classical.heuristics.landmarks;

import io.highwater.internal.util.IntLists;

/**
 * The landmark-count heuristic: the landmarks that a path has not reached, plus those that it needs again. A landmark
 * is needed again if it is false now, and is a goal or enables a landmark that is not reached. One thread uses an
 * instance.
 */
public final class LandmarkCount {
    private final Landmarks landmarks;

    /** The landmarks of the current state. */
    private final long[] holding;

    private final long[] goals;

    public LandmarkCount(Landmarks landmarks) {
        this.landmarks = landmarks;
        holding = new long[words(landmarks)];
        goals = new long[holding.length];
        for (int landmark = 0; landmark < landmarks.count(); landmark++) {
            goals[landmark >> 6] |= landmarks.isGoal(landmark) ? 1L << landmark : 0;
        }
    }

    /** The longs in a set of landmarks. */
    public static int words(Landmarks landmarks) {
        return (landmarks.count() + 63) >> 6;
    }

    /** Adds a fact to the current state, or removes it. */
    public void toggle(int fact) {
        int landmark = landmarks.of(fact);
        if (landmark != Landmarks.NONE) {
            holding[landmark >> 6] ^= 1L << landmark;
        }
    }

    /** Adds the current state's landmarks to those that its path has reached. */
    public void reach(long[] reached) {
        for (int word = 0; word < holding.length; word++) {
            reached[word] |= holding[word];
        }
    }

    /** How many goals the current state lacks. */
    public int unmetGoals() {
        int unmet = 0;
        for (int word = 0; word < holding.length; word++) {
            unmet += Long.bitCount(goals[word] & ~holding[word]);
        }
        return unmet;
    }

    /** Does {@link #reach}, and returns the count. */
    public int evaluate(long[] reached) {
        reach(reached);
        int count = landmarks.count();
        for (int word = 0; word < holding.length; word++) {
            count -= Long.bitCount(reached[word]);
        }
        for (int word = 0; word < holding.length; word++) {
            for (long lost = reached[word] & ~holding[word]; lost != 0; lost &= lost - 1) {
                count += isNeededAgain(word << 6 | Long.numberOfTrailingZeros(lost), reached) ? 1 : 0;
            }
        }
        return count;
    }

    private boolean isNeededAgain(int landmark, long[] reached) {
        IntLists enabled = landmarks.enabled();
        boolean needed = landmarks.isGoal(landmark);
        for (int i = enabled.start(landmark); i < enabled.end(landmark) && !needed; i++) {
            needed = (reached[enabled.item(i) >> 6] & 1L << enabled.item(i)) == 0;
        }
        return needed;
    }
}
