package io.highwater.internal.planning.lifted.space;

/**
 * The limits of one lifted search. A schema may have billions of applicable operators, so at first a state gets only
 * some of them. A search that fails for a limit starts again with a wider one.
 *
 * @param stateWords the size of a state, which holds two changes in each word
 * @param mostOperators of each schema, in one state
 * @param skipsSymmetric whether to leave out operators that differ from others only in interchangeable objects
 */
public record Breadth(int stateWords, int mostOperators, boolean skipsSymmetric) {
    /** The operators of each schema in one state, in the first search. */
    private static final int FIRST_MOST_OPERATORS = 2048;

    /** The steps that a join may take for each of those, so that one with few answers ends too. */
    private static final int STEPS_PER_OPERATOR = 512;

    // The changes that a state of the first search has room for: some in any case, one for each initial atom up to a
    // limit, and a few for each goal. Every stored state takes that room.
    private static final int SPARE_CHANGES = 64;
    private static final int MOST_FOR_INITIAL_ATOMS = 128;
    private static final double CHANGES_PER_GOAL = 4;

    /** The factor by which a limit is widened. Each widening starts the search again, so there should be few. */
    private static final int GROWTH = 4;

    public static Breadth first(Universe universe) {
        int goals = universe.wanted().length + universe.unwanted().length;
        double changes = Math.min(
                universe.task().mostAtoms() + goals,
                SPARE_CHANGES + Math.min(universe.initialCount(), MOST_FOR_INITIAL_ATOMS) + CHANGES_PER_GOAL * goals);
        return new Breadth(1 + (int) (changes / 2), FIRST_MOST_OPERATORS, true);
    }

    /** The steps that one schema's join may take in one state. */
    long mostSteps() {
        return (long) mostOperators * STEPS_PER_OPERATOR;
    }

    public Breadth withLongerStates() {
        return new Breadth(Math.multiplyExact(stateWords, GROWTH), mostOperators, skipsSymmetric);
    }

    public Breadth withMoreOperators() {
        return new Breadth(
                stateWords, (int) Math.min(Integer.MAX_VALUE, (long) mostOperators * GROWTH), skipsSymmetric);
    }

    public Breadth withSymmetricOperators() {
        return new Breadth(stateWords, mostOperators, false);
    }
}
