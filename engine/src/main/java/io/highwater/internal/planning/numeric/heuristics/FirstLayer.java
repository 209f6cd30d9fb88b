package io.highwater.internal.planning.numeric.heuristics;

import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.numeric.space.Calculator;
import io.highwater.internal.planning.numeric.space.Expression;
import java.util.Arrays;

/**
 * What an exploration starts from in one state: the subgoals that hold, the margins' values, and the preconditions that each rule
 * still lacks. Loading a state touches only what differs from the last one. One thread uses an instance.
 */
final class FirstLayer {
    /** By subgoal: 0 if it holds, and otherwise {@link SubgoalCosts#UNREACHED}. An undefined enabler holds: its gain may yet be positive. */
    final int[] costs;

    /** By subgoal: its margin's approximate value, or NaN if that is undefined. */
    final double[] values;

    /** Two ints for each rule: how many of its preconditions are false, and 0 for their cost. */
    final int[] rules;

    /** The set of the rules whose preconditions all hold. */
    final long[] ready;

    /** How many margins are undefined. */
    int undefined;

    private final Subgoals subgoals;
    private final StateView view;
    private final Calculator calculator;
    private final long[] loaded;
    private final int firstFluentWord;

    /** By subgoal, the last load that computed its value. */
    private final long[] computedIn;

    private long loads = 1;

    FirstLayer(Subgoals subgoals) {
        this.subgoals = subgoals;
        view = subgoals.task().skeleton().newView();
        calculator = subgoals.task().newCalculator();
        loaded = subgoals.task().initialState();
        firstFluentWord = subgoals.task().skeleton().layout().words();
        costs = new int[subgoals.count()];
        Arrays.fill(costs, SubgoalCosts.UNREACHED);
        values = new double[costs.length];
        computedIn = new long[costs.length];
        rules = new int[2 * subgoals.rules.length];
        ready = new long[(subgoals.rules.length >> 6) + 1];
        for (int rule = 0; rule < subgoals.rules.length; rule++) {
            rules[2 * rule] = subgoals.rules[rule].preconditions().length;
            ready[rule >> 6] |= rules[2 * rule] == 0 ? 1L << rule : 0;
        }
        view.load(loaded, 0);
        for (int fact : view.facts()) {
            gain(fact);
        }
        for (int subgoal : subgoals.numeric) {
            compute(subgoal, loaded);
        }
    }

    boolean isOf(long[] state) {
        return Arrays.equals(loaded, state);
    }

    void load(long[] state) {
        System.arraycopy(state, 0, loaded, 0, firstFluentWord);
        for (int change = view.load(state, 0) - 1; change >= 0; change--) {
            lose(view.lost(change));
            gain(view.gained(change));
        }
        loads++;
        int[] readers = subgoals.readers.items();
        for (int word = firstFluentWord; word < loaded.length; word++) {
            if (state[word] != loaded[word]) {
                loaded[word] = state[word];
                for (int i = subgoals.readers.start(word), end = subgoals.readers.end(word); i < end; i++) {
                    if (computedIn[readers[i]] != loads) {
                        compute(readers[i], state);
                    }
                }
            }
        }
    }

    private void lose(int fact) {
        costs[fact] = SubgoalCosts.UNREACHED;
        int[] users = subgoals.users.items();
        for (int i = subgoals.users.start(fact), end = subgoals.users.end(fact); i < end; i++) {
            int rule = users[i];
            if (rules[2 * rule]++ == 0) {
                ready[rule >> 6] &= ~(1L << rule);
            }
        }
    }

    private void gain(int fact) {
        costs[fact] = 0;
        int[] users = subgoals.users.items();
        for (int i = subgoals.users.start(fact), end = subgoals.users.end(fact); i < end; i++) {
            int rule = users[i];
            if (--rules[2 * rule] == 0) {
                ready[rule >> 6] |= 1L << rule;
            }
        }
    }

    private void compute(int subgoal, long[] state) {
        computedIn[subgoal] = loads;
        Expression expression = subgoals.expressions[subgoal];
        double value = expression.approximate(state);
        if (Double.isNaN(value) != Double.isNaN(values[subgoal])) {
            undefined += Double.isNaN(value) ? 1 : -1;
        }
        values[subgoal] = value;
        if (subgoal >= subgoals.factCount) {
            costs[subgoal] =
                    Double.isNaN(value) || calculator.holds(expression, true, state) ? 0 : SubgoalCosts.UNREACHED;
        }
    }
}
