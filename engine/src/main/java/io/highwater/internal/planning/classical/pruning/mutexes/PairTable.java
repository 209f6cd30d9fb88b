package io.highwater.internal.planning.classical.pruning.mutexes;

import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** The pairs of facts not known to be mutex: a symmetric table of bits, with single facts on its diagonal. */
final class PairTable {
    final int factCount;
    final int words;
    final long[][] rows;

    /** The diagonal, as a row. */
    final long[] singles;

    /** The facts of the variables that operators set. */
    final long[] primary;

    /** For each fact, the first fact of its variable, and the first of the next variable. */
    final int[] start;

    final int[] end;

    /** Starts with the mutexes within each variable and each mutex group. */
    PairTable(SasTask task, Budget budget) {
        Variables variables = task.variables();
        factCount = variables.factCount();
        words = Rows.words(factCount);
        budget.spend(4L * factCount * words);
        rows = new long[factCount][];
        singles = new long[words];
        primary = new long[words];
        start = new int[factCount];
        end = new int[factCount];
        Rows.addRange(singles, 0, factCount);
        long[] initial = new long[words];
        for (int variable = 0; variable < variables.count(); variable++) {
            int first = variables.fact(variable, 0);
            int last = first + variables.domainSize(variable);
            if (!variables.isDerived(variable)) {
                Rows.addRange(primary, first, last);
                Rows.add(initial, task.initialFacts().getInt(variable));
            }
            for (int fact = first; fact < last; fact++) {
                start[fact] = first;
                end[fact] = last;
                rows[fact] = Arrays.copyOf(singles, words);
                Rows.removeRange(rows[fact], first, last);
                Rows.add(rows[fact], fact);
            }
        }
        for (IntList group : task.mutexGroups()) {
            budget.spend((group.size() + 3L) * words);
            addGroup(group.toIntArray(), initial);
        }
    }

    /** Ignores a group that the initial state refutes. */
    private void addGroup(int[] group, long[] initial) {
        long[] others = Arrays.copyOf(singles, words);
        int holding = 0;
        for (int fact : group) {
            holding += Rows.has(others, fact) && Rows.has(initial, fact) ? 1 : 0;
            Rows.remove(others, fact);
        }
        if (holding <= 1) {
            for (int fact : group) {
                Rows.and(rows[fact], others);
                Rows.add(rows[fact], fact);
            }
        }
    }

    /** Sets the target to the facts that are mutex with none of the given ones. */
    void compatible(int[] facts, long[] target) {
        Rows.copy(singles, target);
        Rows.andAll(target, rows, facts);
    }

    /** Makes a fact mutex with all that is not in {@code kept}. */
    void restrict(int fact, long[] kept) {
        long[] row = rows[fact];
        boolean survives = Rows.has(kept, fact);
        for (int word = 0; word < words; word++) {
            long lost = survives ? row[word] & ~kept[word] : row[word];
            row[word] ^= lost;
            for (; lost != 0; lost &= lost - 1) {
                Rows.remove(rows[word << 6 | Long.numberOfTrailingZeros(lost)], fact);
            }
        }
        if (!survives) {
            Rows.remove(singles, fact);
        }
    }
}
