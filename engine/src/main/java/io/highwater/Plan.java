package io.highwater;

import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.planning.plans.Schedule;
import io.highwater.internal.util.Rational;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * A plan that has been validated against its task. Immutable.
 *
 * <p>If a limit or a cancellation leaves no time to replay a very long plan, it comes as the search found it, with a warning.
 */
public final class Plan {
    private final ValidatedPlan solution;

    Plan(ValidatedPlan solution) {
        this.solution = solution;
    }

    /** {@return the actions in order, without parentheses, such as {@code drive truck a b}} */
    public List<String> steps() {
        return solution.steps();
    }

    /** {@return when each of the {@link #steps} starts} They are in order of time. The list is empty unless the task is temporal. */
    public List<BigDecimal> startTimes() {
        Schedule schedule = solution.schedule();
        return schedule == null
                ? List.of()
                : schedule.starts().stream().map(Schedule::decimal).toList();
    }

    /** {@return how long each of the {@link #steps} takes} An instantaneous one takes 0. The list is empty unless the task is temporal. */
    public List<BigDecimal> durations() {
        Schedule schedule = solution.schedule();
        return schedule == null
                ? List.of()
                : schedule.durations().stream()
                        .map(duration -> Schedule.decimal(duration == null ? Rational.ZERO : duration))
                        .toList();
    }

    /** {@return when the last step ends, if the task is temporal} That is a task with durative actions or timed initial literals. */
    public Optional<BigDecimal> makespan() {
        Schedule schedule = solution.schedule();
        return schedule == null ? Optional.empty() : Optional.of(Schedule.decimal(schedule.makespan()));
    }

    /** {@return the sum of the actions' costs} Each counts 1 in a task without action costs. Where {@link #decimalCost} is
     * no whole number, this is the next one above it.
     */
    public long cost() {
        return solution.cost().ceiling();
    }

    /**
     * {@return the cost in the task's own units, such as 3.75} For a numeric task this is the value of the metric after the last step, and likewise for a temporal one, where it is the makespan if there is no metric. It is exact, unless it has no end as a decimal: a third is given to 34 digits.
     */
    public BigDecimal decimalCost() {
        return solution.cost().toDecimal();
    }

    /**
     * {@return whether this plan's cost is lower than the other's, or higher if the task maximises its metric}
     *
     * @param other a plan for the same task
     */
    public boolean isBetterThan(Plan other) {
        return solution.isBetterThan(other.solution);
    }

    /**
     * Writes what {@link #toString} returns, piece by piece, so that a long plan is never in memory as one text.
     *
     * @param out where to write
     * @throws IOException if that throws it
     */
    public void writeTo(Appendable out) throws IOException {
        solution.writeTo(out);
    }

    boolean isMaximized() {
        return solution.maximized();
    }

    /** {@return the plan in the format of the planning competitions, with a closing line that gives its cost} */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        try {
            writeTo(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
