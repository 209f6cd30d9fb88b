package io.highwater;

import io.highwater.internal.model.Solution;
import java.util.List;

/** A plan that has been validated against its task. Immutable. */
public final class Plan {
    private final Solution solution;

    Plan(Solution solution) {
        this.solution = solution;
    }

    /** {@return the actions in order, without parentheses, such as {@code drive truck a b}} */
    public List<String> steps() {
        return solution.steps();
    }

    /** {@return the sum of the actions' costs} Each counts 1 in a task without action costs. */
    public long cost() {
        return solution.cost();
    }

    /** {@return the plan in the format of the planning competitions, with a closing line that gives its cost} */
    @Override
    public String toString() {
        return solution.text();
    }
}
