package io.highwater.internal.planning.temporal.schedule;

import io.highwater.internal.planning.plans.Schedule;
import io.highwater.internal.util.Rational;
import java.util.Objects;

/** Times as whole numbers. A <em>tick</em> is 0.0001 of the task's unit of time. */
public final class Ticks {
    public static final Rational PER_UNIT = Rational.of(10_000);

    /** The time between two events that interfere: 0.001. */
    public static final long SEPARATION = 10;

    /** In place of a duration of 0, where an action's start and end interfere. Validators take it for 0, but for two instants. */
    public static final long LEAST_DURATION = 5;

    /** A time that never comes. Sums of a few times below it do not overflow. */
    public static final long NEVER = 1L << 60;

    private Ticks() {}

    /** The first tick that is not before a time, or {@link #NEVER}. */
    static long ceiling(Rational time) {
        return Math.min(NEVER, time.times(PER_UNIT).ceiling());
    }

    static long floor(Rational time) {
        return ceiling(time) - (isWhole(time) ? 0 : 1);
    }

    static boolean isWhole(Rational time) {
        return time.times(PER_UNIT).isWhole();
    }

    public static Rational toTime(long ticks) {
        return Objects.requireNonNull(Rational.of(ticks).over(PER_UNIT));
    }

    public static String text(long ticks) {
        return Schedule.text(toTime(ticks));
    }
}
