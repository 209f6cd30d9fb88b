package io.highwater.internal.search.kit.greedy;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * How a best-first search goes about its work.
 *
 * @param lists on a tie, the earlier list has the turn. At least one must not be of preferred moves
 * @param gWeight the weight of g in the weighted orders
 * @param hWeight the weight of the estimate there
 */
public record Recipe(List<ListKind> lists, Set<Trait> traits, double gWeight, double hWeight) {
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
        SHUFFLES,
        /**
         * g counts costs in place of steps. The search keeps below its target's bound, reopens states and goes on after a
         * solution. So when it runs out of moves, there is no cheaper solution.
         */
        BOUNDED,
        /** h never overestimates, so a bounded search keeps g + h below the bound. */
        ADMISSIBLE
    }

    /** A recipe whose weighted orders go by g + 2h. */
    public Recipe(List<ListKind> lists, Set<Trait> traits) {
        this(lists, traits, 1, 2);
    }

    /** A recipe with the traits that all scouts have, and these. */
    public static Recipe forScout(List<ListKind> lists, Trait... more) {
        Set<Trait> traits = EnumSet.of(Trait.BATCHES, Trait.FOLLOWS_FORCED_MOVES, Trait.PENALIZES, Trait.SHUFFLES);
        Collections.addAll(traits, more);
        return new Recipe(lists, traits);
    }

    /** A*, for a guide whose h is admissible. */
    public static Recipe aStar() {
        return new Recipe(
                List.of(ListKind.of(ListKind.Moves.ALL, ListKind.Order.WEIGHTED_H)),
                EnumSet.of(Trait.BOUNDED, Trait.ADMISSIBLE),
                1,
                1);
    }

    /** Weighted A* with LAMA's four lists: by h and by the second estimate, each of preferred moves and of all. */
    public static Recipe weightedAStar(double gWeight, double hWeight) {
        List<ListKind> lists = List.of(
                ListKind.boosted(ListKind.Order.WEIGHTED_H),
                ListKind.boosted(ListKind.Order.WEIGHTED_SECOND_H),
                ListKind.of(ListKind.Moves.ALL, ListKind.Order.WEIGHTED_H),
                ListKind.of(ListKind.Moves.ALL, ListKind.Order.WEIGHTED_SECOND_H));
        // Priorities are whole numbers, so doubling keeps the halves apart.
        return new Recipe(lists, EnumSet.of(Trait.BOUNDED), 2 * gWeight, 2 * hWeight);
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
        return uses(ListKind.Order.SECOND_H) || uses(ListKind.Order.WEIGHTED_SECOND_H) || usesNovelty();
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
