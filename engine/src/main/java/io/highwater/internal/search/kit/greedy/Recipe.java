package io.highwater.internal.search.kit.greedy;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * How a best-first search goes about its work.
 *
 * @param lists on a tie, the earlier list has the turn. At least one must not be of preferred moves
 *
 */
public record Recipe(List<ListKind> lists, Set<Trait> traits) {
    /** What a search may do besides taking turns among its lists. */
    public enum Trait {
        /** Its h is the guide's alternative one. */
        ALTERNATIVE_H,
        /** A worker evaluates ever larger batches while the search makes no progress. */
        BATCHES,
        /** A state with at most one move is expanded without being evaluated. */
        FOLLOWS_FORCED_MOVES,
        /** The guide's penalty is added to both estimates. */
        PENALIZES,
        LEAPS,
        /** It waits a moment before its first leap, which spares an easy problem the longer solution that leaps tend to give. */
        PATIENT,
        /** A node's moves come in a random order. */
        SHUFFLES
    }

    /** A recipe with the traits that all scouts have, and these. */
    public static Recipe forScout(List<ListKind> lists, Trait... more) {
        Set<Trait> traits = EnumSet.of(Trait.BATCHES, Trait.FOLLOWS_FORCED_MOVES, Trait.PENALIZES, Trait.SHUFFLES);
        Collections.addAll(traits, more);
        return new Recipe(lists, traits);
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }

    boolean prefers() {
        for (ListKind list : lists) {
            if (list.holdsPreferred()) {
                return true;
            }
        }
        return false;
    }

    boolean usesNovelty() {
        return uses(ListKind.Order.NOVELTY_THEN_H) || uses(ListKind.Order.NOVELTY_THEN_SECOND_H);
    }

    boolean usesSecondH() {
        return uses(ListKind.Order.SECOND_H) || usesNovelty();
    }

    boolean usesG() {
        return uses(ListKind.Order.RANDOM_TYPE) || uses(ListKind.Order.WEIGHTED_H) || uses(ListKind.Order.G);
    }

    private boolean uses(ListKind.Order order) {
        for (ListKind list : lists) {
            if (list.order() == order) {
                return true;
            }
        }
        return false;
    }
}
