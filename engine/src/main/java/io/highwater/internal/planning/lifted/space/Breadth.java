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
    private static final int FIRST_MOST_OPERATORS = 2048;
    private static final int STEPS_PER_OPERATOR = 512;
    private static final int GROWTH = 4;

    public static Breadth first(Universe universe) {
        int goals = universe.wanted().length + universe.unwanted().length;
        double changes = Math.min(
                universe.task().mostAtoms() + goals, 64 + Math.min(universe.initialCount(), 128) + 4.0 * goals);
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
