package io.highwater.internal.search.greedy;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * How a greedy search goes about its work.
 *
 * @param lists on a tie, the earlier list has the turn. At least one must not be of preferred moves
 */
public record Recipe(List<ListKind> lists, Set<Trait> traits) {
    /** What a search may do besides taking turns among its lists. */
    public enum Trait {
        /** Its h is the guide's additive one. */
        ADDITIVE,
        /** A worker fills its lanes when the search stalls. */
        BATCHES,
        /** A state with at most one move is expanded without being evaluated. */
        FOLLOWS_FORCED_MOVES,
        /** A premature goal adds two to both estimates: one to undo it, and one to achieve it again. */
        ORDERS_GOALS,
        LEAPS,
        /** It waits a moment before its first leap, which spares an easy task the longer plan that leaps tend to give. */
        PATIENT,
        /** A node's moves come in a random order. */
        SHUFFLES
    }

    /** A recipe with the traits that all scouts have, and these. */
    public static Recipe forScout(List<ListKind> lists, Trait... more) {
        Set<Trait> traits = EnumSet.of(Trait.BATCHES, Trait.FOLLOWS_FORCED_MOVES, Trait.ORDERS_GOALS, Trait.SHUFFLES);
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

    boolean uses(ListKind.Order order) {
        for (ListKind list : lists) {
            if (list.order() == order) {
                return true;
            }
        }
        return false;
    }
}
