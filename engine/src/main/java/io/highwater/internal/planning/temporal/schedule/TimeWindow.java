package io.highwater.internal.planning.temporal.schedule;

import io.highwater.internal.planning.temporal.translation.TimeWindows;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;

/** The times at which a step can have one of its conditions that only timed literals change. Immutable. */
public final class TimeWindow {
    /** When a step needs the condition. */
    enum When {
        AT_START,
        OVER_ALL,
        AT_END
    }

    /** The condition, as PDDL. */
    public final String literal;

    private final When when;

    /** The first and the last tick of each interval, in order. */
    private final long[] intervals;

    /**
     * Finds the intervals in which an atom has a value.
     *
     * @param isLenient whether they are to take in every time at which it may, and not just those at which it surely does
     */
    TimeWindow(
            String literal,
            When when,
            boolean wanted,
            boolean initially,
            List<TimeWindows.Switch> switches,
            boolean isLenient) {
        this.literal = literal;
        this.when = when;
        // An event must keep away from every timed literal on its atom, but an invariant only from those that change
        // it.
        long margin = isLenient || when == When.OVER_ALL ? 0 : Ticks.SEPARATION;
        LongArrayList found = new LongArrayList();
        boolean holds = initially == wanted;
        long from = 0;
        for (TimeWindows.Switch next : switches) {
            if (margin == 0 && holds == (next.value() == wanted)) {
                continue;
            }
            long last = (isLenient ? Ticks.ceiling(next.time()) + 1 : Ticks.floor(next.time())) - margin;
            if (holds && from <= last) {
                found.add(from);
                found.add(last);
            }
            holds = next.value() == wanted;
            from = (isLenient ? Ticks.floor(next.time()) - 1 : Ticks.ceiling(next.time())) + margin;
        }
        if (holds) {
            found.add(from);
            found.add(Ticks.NEVER);
        }
        intervals = found.toLongArray();
    }

    /** The earliest start, from a time on, at which a step of some duration has the condition; or {@link Ticks#NEVER}. */
    long earliestStart(long from, long duration) {
        for (int i = 0; i < intervals.length; i += 2) {
            long start = Math.max(from, intervals[i] - (when == When.AT_END ? duration : 0));
            if (start + (when == When.AT_START ? 0 : duration) <= intervals[i + 1]) {
                return start;
            }
        }
        return Ticks.NEVER;
    }

    /** Says why a step that can start no sooner than a time misses it. */
    String whyMissed(long from, long duration) {
        String need = "it needs " + literal
                + switch (when) {
                    case AT_START -> " at its start";
                    case OVER_ALL -> " for all of its " + Ticks.text(duration);
                    case AT_END -> " at its end, at " + Ticks.text(from + duration) + " or later";
                };
        if (intervals.length == 0) {
            return need + ", which never holds";
        }
        long closing = (intervals[intervals.length - 1] + Ticks.SEPARATION / 2) / Ticks.SEPARATION * Ticks.SEPARATION;
        boolean isTooShort = when == When.OVER_ALL && from + duration <= closing;
        return need
                + (isTooShort
                        ? ", which never again holds for so long"
                        : ", which holds only until " + Ticks.text(closing));
    }
}
