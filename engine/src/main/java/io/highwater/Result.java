package io.highwater;

import io.highwater.internal.planning.diagnosis.Explanation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a run came to.
 *
 * @param <S> the type of a solution
 */
public final class Result<S> {
    private final Outcome outcome;
    private final @Nullable S solution;
    private final @Nullable Explanation explanation;
    private final Statistics statistics;
    private final boolean optimal;
    private final OptionalDouble lowerBound;
    private final @Nullable Outcome cutShortBy;

    Result(
            Outcome outcome,
            @Nullable S solution,
            @Nullable Explanation explanation,
            Statistics statistics,
            boolean optimal,
            OptionalDouble lowerBound) {
        this.optimal = optimal;
        this.lowerBound = lowerBound;
        cutShortBy = solution == null || optimal || outcome == Outcome.SOLVED ? null : outcome;
        this.outcome = solution == null ? outcome : Outcome.SOLVED;
        this.solution = solution;
        this.explanation = explanation;
        this.statistics = statistics;
    }

    /** {@return how the run ended} */
    public Outcome outcome() {
        return outcome;
    }

    /** {@return the solution, which is present exactly if the outcome is {@link Outcome#SOLVED}} */
    public Optional<S> solution() {
        return Optional.ofNullable(solution);
    }

    /**
     * {@return a cost that no solution is below, if a search by cost has shown one} It is the solution's own cost if that is
     * optimal. A task that maximises has none.
     */
    public OptionalDouble lowerBound() {
        return lowerBound;
    }

    /** {@return whether it is proved that no solution is cheaper than this one} */
    public boolean optimal() {
        return optimal;
    }

    /** {@return the limit or cancellation that ended a solved run while it was making its plan cheaper, if one did} */
    public Optional<Outcome> cutShortBy() {
        return Optional.ofNullable(cutShortBy);
    }

    /**
     * {@return why a run on a planning task has no plan} That is what shows that there is none, and how near the search came; or which
     * actions and rules had grown largest, if the run ended while translating. It is text for people, and its wording may change.
     */
    public Optional<String> explanation() {
        return Optional.ofNullable(explanation == null ? null : explanation.text());
    }

    /**
     * {@return the steps to the state that came nearest to a planning task's goal, if the search found no plan} They are in the form of
     * {@link Plan#steps}, but are no plan.
     */
    public Optional<List<String>> nearestSteps() {
        return Optional.ofNullable(explanation == null ? null : explanation.nearestSteps());
    }

    /** {@return the final figures} */
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public String toString() {
        return outcome + ": " + statistics;
    }
}
