package io.highwater.internal.planning.temporal.schedule;

import io.highwater.internal.planning.plans.footprints.Footprint;
import io.highwater.internal.planning.temporal.translation.Role;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What an operator of the untimed task means in time. The start and the end of a split action have all but their kind alike.
 *
 * @param name the action and its objects, as the user would write them
 * @param instance a number that the start and the end of one ground action share
 * @param duration in ticks, or {@link #VARIES}; for timed literals, their time
 * @param leastDuration no more than the exact duration
 * @param first what its start touches, or its only event
 * @param held what its invariant reads
 * @param last what its end touches
 * @param canBeInstant whether its start and its end can share an instant
 */
public record Step(
        Role role,
        String name,
        IntList arguments,
        int instance,
        long duration,
        long leastDuration,
        Footprint first,
        Footprint held,
        Footprint last,
        boolean canBeInstant,
        List<TimeWindow> windows,
        List<Loan> loans) {
    /** In place of a duration that depends on the state. */
    public static final long VARIES = -1;

    /** A start's use of a pool, in millionths. {@code room} is the most that others may have out at that moment. */
    record Loan(int resource, long amount, long room) {}

    public Role.Kind kind() {
        return role.kind();
    }

    /** Whether it takes a node of the network that an earlier step has made, or the network itself. */
    public boolean closesNode() {
        return kind() == Role.Kind.END || kind() == Role.Kind.TIMED_LITERALS;
    }

    /** The earliest start from a time on that all its windows allow, or {@link Ticks#NEVER}. */
    public long earliestStart(long from, long ownDuration) {
        long start = from;
        for (int i = 0, agreeing = 0; agreeing < windows.size() && start < Ticks.NEVER; i = (i + 1) % windows.size()) {
            long allowed = windows.get(i).earliestStart(start, ownDuration);
            agreeing = allowed == start ? agreeing + 1 : 1;
            start = allowed;
        }
        return Math.min(start, Ticks.NEVER);
    }

    /** Says why {@link #earliestStart} has found no time. */
    public String whyTooLate(long from, long ownDuration) {
        String start = "(" + name + ") cannot start before " + Ticks.text(from) + ", but ";
        for (TimeWindow window : windows) {
            if (window.earliestStart(from, ownDuration) == Ticks.NEVER) {
                return start + window.whyMissed(from, ownDuration);
            }
        }
        return start + "from then on it never has "
                + windows.stream().map(window -> window.literal).distinct().collect(Collectors.joining(" and "))
                + " as it needs them";
    }
}
