package io.highwater.internal.search.kit.greedy;

/**
 * What one open list holds, and in which order.
 *
 * @param boosted whether progress gives the list extra turns
 */
public record ListKind(Moves moves, Order order, boolean boosted) {
    /** The moves that a turn takes from the list's best node. */
    public enum Moves {
        /** The next preferred one. */
        PREFERRED,

        /** The next few of all. */
        SOME,
        /** All that are left, which makes the list an eager one: the successors are evaluated before any is followed. */
        ALL
    }

    /** Lower values come first, and older nodes on a tie. */
    public enum Order {
        H,
        SECOND_H,
        NOVELTY_THEN_H,
        NOVELTY_THEN_SECOND_H,
        /** g + 2h, where g counts steps. */
        WEIGHTED_H,

        /** Breadth first, which is fair even if there is no end of states. */
        G,
        /** No order, but a random choice: see {@link TypeList}. Only for a search with one worker. */
        RANDOM_TYPE
    }

    boolean holdsPreferred() {
        return moves == Moves.PREFERRED;
    }

    public static ListKind of(Moves moves, Order order) {
        return new ListKind(moves, order, false);
    }

    public static ListKind boosted(Order order) {
        return new ListKind(Moves.PREFERRED, order, true);
    }
}
