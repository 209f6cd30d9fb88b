package io.highwater.internal.planning.temporal.space;

import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.LoadedTask;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An untimed task, ground, whether classical or numeric. Any thread may call. */
public interface UntimedTask {
    /** Its own model, whose operators are those of the skeleton. */
    LoadedTask loaded();

    SasTask skeleton();

    /** The skeleton, packed. It reads the first words of a state. */
    PackedTask packed();

    /** The task as a problem that takes little to prepare. Only a numeric one has a heuristic. */
    Problem problem();

    /** Null for a classical task. */
    @Nullable
    Subgoals subgoals();

    /** Makes one thread's means to read durations that depend on the state, in ticks. They are negative where they cannot be read. */
    DurationReader newDurationReader();

    /** The metric at the end of a plan, negated if that is to be maximised; or null if it has no value. */
    @Nullable
    Rational objective(IntList plan, Rational makespan, WorkClock clock);

    /** About what a unit of time adds to the objective. */
    double weightOfTime();

    /** About what each operator adds to the objective besides time; never negative. */
    double[] operatorCosts();

    /** Makes one thread's means to leave out steps that a plan does not need, whatever their times. */
    UnaryOperator<IntList> newShortener(WorkClock clock);

    /** Reads an operator's duration in a state. */
    interface DurationReader {
        long of(int operator, long[] state);
    }
}
