package io.highwater.internal.planning.classical.pruning.mutexes;

import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * Recognises dead ends by the mutexes of the backward passes. A state is one fact for each variable, and must be
 * reachable from the initial state. Any number of threads may share the test.
 */
public final class DeadEnds {
    /** For each fact, the row of those with which it makes a dead end; empty if there are none. */
    private final long[][] fatal;

    /** For each fact, the variables that have a fact in its row, in ascending order, and perhaps more. */
    private final int[][] partners;

    /** The variables that have a fact with partners. */
    private final int[] involved;

    private DeadEnds(Variables variables, long[][] fatal) {
        this.fatal = fatal;
        IntArrayList list = new IntArrayList();
        for (int fact = 0; fact < fatal.length; fact++) {
            if (fatal[fact].length > 0 && (list.isEmpty() || list.topInt() != variables.variableOf(fact))) {
                list.add(variables.variableOf(fact));
            }
        }
        involved = list.toIntArray();
        partners = new int[fatal.length][];
        for (int fact = 0; fact < fatal.length; fact++) {
            partners[fact] = fatal[fact].length == 0 ? IntArrays.EMPTY_ARRAY : variablesIn(fatal[fact], variables);
        }
    }

    /**
     * The variables that have a fact in a row. If that list would be much larger than the row, it returns one shared
     * list of all variables.
     */
    private int[] variablesIn(long[] row, Variables variables) {
        IntArrayList list = new IntArrayList();
        int end = variables.factCount();
        for (int fact = Rows.next(row, 0, end); fact < end; ) {
            if (list.size() > 2 * row.length + 64) {
                return involved;
            }
            int variable = variables.variableOf(fact);
            list.add(variable);
            fact = Rows.next(row, variables.fact(variable, 0) + variables.domainSize(variable), end);
        }
        return list.toIntArray();
    }

    /** False if no state is called a dead end, so that a search need not ask. */
    public boolean canFire() {
        return involved.length > 0;
    }

    /** True only if no plan leads on from the state. */
    public boolean isDeadEnd(int[] facts) {
        for (int variable : involved) {
            long[] row = fatal[facts[variable]];
            for (int partner : partners[facts[variable]]) {
                if (partner > variable) {
                    break;
                }
                if (Rows.has(row, facts[partner])) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Whether one fact of the state makes it a dead end, alone or with another. If a state is not a dead end, then
     * asking this for each fact that a successor gains gives the answer of {@link #isDeadEnd} for the successor.
     */
    public boolean isDeadEndBy(int fact, int[] facts) {
        long[] row = fatal[fact];
        for (int partner : partners[fact]) {
            if (Rows.has(row, facts[partner])) {
                return true;
            }
        }
        return false;
    }

    /** Whether {@link #isDeadEndBy} holds for one of the first {@code count} facts of {@code gained}. */
    public boolean isDeadEnd(int[] facts, int[] gained, int count) {
        for (int i = 0; i < count; i++) {
            if (isDeadEndBy(gained[i], facts)) {
                return true;
            }
        }
        return false;
    }

    /** Collects the mutexes of the backward passes. Those of a forward pass arise only past a dead end, if at all. */
    static final class Builder {
        private final Variables variables;
        private final long[][] fatal;

        Builder(Variables variables) {
            this.variables = variables;
            fatal = new long[variables.factCount()][];
            Arrays.fill(fatal, LongArrays.EMPTY_ARRAY);
        }

        /** Adds what the table allows and a finished pass did not reach. A fact that is fatal alone needs no pairs. */
        void add(PairTable table, long[][] reached, long[] reachedSingles) {
            for (int fact = 0; fact < fatal.length; fact++) {
                if (Rows.has(reachedSingles, fact)) {
                    for (int word = 0; word < table.words; word++) {
                        long lost = table.rows[fact][word] & ~reached[fact][word] & reachedSingles[word];
                        if (lost != 0) {
                            rowOf(fact)[word] |= lost;
                        }
                    }
                } else if (Rows.has(table.singles, fact)) {
                    Rows.add(rowOf(fact), fact);
                }
            }
        }

        private long[] rowOf(int fact) {
            if (fatal[fact].length == 0) {
                fatal[fact] = new long[Rows.words(fatal.length)];
            }
            return fatal[fact];
        }

        DeadEnds build() {
            return new DeadEnds(variables, fatal);
        }
    }
}
