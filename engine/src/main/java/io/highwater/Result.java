package io.highwater;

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
    private final @Nullable String explanation;
    private final Statistics statistics;
    private final boolean optimal;
    private final OptionalDouble lowerBound;
    private final @Nullable Outcome cutShortBy;

    Result(
            Outcome outcome,
            @Nullable S solution,
            @Nullable String explanation,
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
     * {@return what shows that a task has no plan, or which actions and rules had grown largest, if a limit ended its
     * translation}
     */
    public Optional<String> explanation() {
        return Optional.ofNullable(explanation);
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
