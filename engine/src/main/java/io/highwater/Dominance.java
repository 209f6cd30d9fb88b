package io.highwater;

import static java.util.Objects.requireNonNull;

import java.util.function.BiPredicate;
import java.util.function.Function;

/**
 * Says which states of a {@link SearchProblem} make which others needless. A state <em>dominates</em> another if, for each way from
 * that one to a goal, it has a way that costs no more and has no more moves: as being at the same place earlier does, where there
 * are deadlines. A search drops a state that one which was no dearer to reach dominates.
 *
 * @param <S> the type of a state
 */
public final class Dominance<S> {
    final Function<? super S, ?> key;
    final BiPredicate<? super S, ? super S> dominates;

    private Dominance(Function<? super S, ?> key, BiPredicate<? super S, ? super S> dominates) {
        this.key = requireNonNull(key, "key");
        this.dominates = requireNonNull(dominates, "dominates");
    }

    /**
     * {@return a dominance between the states of each key} Several threads call both functions at the same time.
     *
     * @param <S> the type of a state
     * @param key gives an object with {@code equals} and {@code hashCode}. Only states with equal keys are compared
     * @param dominates whether the first of two such states dominates the second. Two may dominate each other
     */
    public static <S> Dominance<S> of(Function<? super S, ?> key, BiPredicate<? super S, ? super S> dominates) {
        return new Dominance<>(key, dominates);
    }
}
