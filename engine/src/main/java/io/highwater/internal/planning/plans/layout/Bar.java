package io.highwater.internal.planning.plans.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A step in time.
 *
 * @param line where the plan file has it
 * @param startCause what its start waits for, or null if nothing; likewise {@code endCause}, for the end of a durative action
 */
public record Bar(
        String action,
        List<String> arguments,
        int line,
        double start,
        double duration,
        @Nullable Cause startCause,
        @Nullable Cause endCause) {
    /** In place of a step's index. */
    public static final int TIMED_LITERAL = -1;

    /**
     * An event that another must follow.
     *
     * @param step its step's index, or {@link #TIMED_LITERAL}
     * @param resource the atom, number or variable over which the two interfere
     */
    public record Cause(int step, boolean isEnd, double time, String resource) {}

    public double end() {
        return start + duration;
    }
}
