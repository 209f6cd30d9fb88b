package io.highwater.internal.planning.pddl.task;

import java.util.ArrayList;
import java.util.List;

/**
 * A durative action, as three actions in a row with one name and the same variables: its start, its invariant, and its end.
 * The <em>invariant</em> is the {@code over all} condition, and has no effects.
 *
 * @param start the number of the first of the three
 * @param bounds all that its duration must satisfy
 */
public record DurativeAction(int start, List<Bound> bounds) {
    /** {@code (relation ?duration value)}, where the value is read at the start or else at the end. */
    public record Bound(Inequality relation, Quantity value, boolean isAtEnd) {}

    public int invariant() {
        return start + 1;
    }

    public int end() {
        return start + 2;
    }

    /** Whether one equation gives the duration. */
    public boolean hasFixedDuration() {
        return bounds.size() == 1 && bounds.get(0).relation() == Inequality.EQUAL;
    }

    /** The values that are read at the end, or else those at the start. */
    public List<Quantity> boundValues(boolean atEnd) {
        List<Quantity> values = new ArrayList<>();
        for (Bound bound : bounds) {
            if (bound.isAtEnd() == atEnd) {
                values.add(bound.value());
            }
        }
        return values;
    }
}
