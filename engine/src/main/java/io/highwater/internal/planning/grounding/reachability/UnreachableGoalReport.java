package io.highwater.internal.planning.grounding.reachability;

import java.util.List;

/**
 * The message for a goal that a relaxation cannot reach. It lists the first few unreachable parts of the goal, each with
 * a few achievers and what they lack, and counts the other parts.
 */
public final class UnreachableGoalReport {
    /** How many achievers of a part a caller should list. */
    public static final int MOST_ACHIEVERS = 5;

    private static final int MOST_PARTS = 10;

    private final StringBuilder text = new StringBuilder("The goal is unreachable even if ");
    private int parts;

    /** An action or rule that would make a part true, and the conditions of it that are unreachable. */
    public record Achiever(String name, String lacks) {}

    /** Starts a report. {@code relaxation} completes the sentence "The goal is unreachable even if". */
    public UnreachableGoalReport(String relaxation) {
        text.append(relaxation).append('.');
    }

    /** Counts an unreachable part, and returns whether there is room to {@link #add} it. */
    public boolean count() {
        return ++parts <= MOST_PARTS;
    }

    /** Lists a part with its achievers, or if it has none with {@code cause}, which may be empty. */
    public void add(String part, List<Achiever> achievers, String cause) {
        text.append("\n  ").append(part).append(" is unreachable");
        text.append(!achievers.isEmpty() ? ":" : cause.isEmpty() ? "." : ": " + cause + ".");
        for (Achiever achiever : achievers) {
            text.append("\n    ").append(achiever.name()).append(" lacks ").append(achiever.lacks());
        }
    }

    public String text() {
        return text
                + (parts > MOST_PARTS
                        ? "\n  " + (parts - MOST_PARTS) + " more parts of the goal are unreachable."
                        : "");
    }
}
