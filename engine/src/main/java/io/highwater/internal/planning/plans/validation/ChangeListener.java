package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.util.Rational;
import org.jspecify.annotations.Nullable;

/** Hears how a plan changes the numbers, for as far as it is valid. */
public interface ChangeListener {
    /** In place of a step's index: a timed literal makes the change. */
    int TIMED_LITERAL = -1;

    /**
     * Hears of one effect, in the order of the plan.
     *
     * @param time null in a sequential plan
     * @param number the function with its objects, as PDDL
     * @param before null if it had no value
     * @param adds whether the effect is an increase or a decrease
     */
    void onChange(
            int step, @Nullable Rational time, String number, @Nullable Rational before, Rational after, boolean adds);
}
