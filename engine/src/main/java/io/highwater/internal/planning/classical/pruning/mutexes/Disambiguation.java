package io.highwater.internal.planning.classical.pruning.mutexes;

import io.highwater.internal.planning.classical.pruning.mutexes.TwoWayOperator.Branch;

/**
 * Concludes from mutexes that a variable has one value left, or none. Each conclusion is sound alone, so the work can
 * be abandoned anywhere.
 */
final class Disambiguation {
    private static final int NONE = -1;
    private static final int SEVERAL = -2;
    private static final int VARIABLE_COST = 20;

    private final PairTable table;
    private final Budget budget;
    private final int words;

    /** The facts of variables with more than two values. */
    private final long[] manyValued;

    private final long[] before;
    private final long[] after;
    private final long[] both;
    private final long[] candidates;

    Disambiguation(PairTable table, Budget budget) {
        this.table = table;
        this.budget = budget;
        words = table.words;
        manyValued = new long[words];
        before = new long[words];
        after = new long[words];
        both = new long[words];
        candidates = new long[words];
        for (int fact = 0; fact < table.factCount; fact = table.end[fact]) {
            if (table.end[fact] - fact > 2) {
                Rows.addRange(manyValued, fact, table.end[fact]);
            }
        }
    }

    /** Adds mutexes and implied preconditions, and removes operators. */
    void run(TwoWayOperator[] operators) {
        inheritMutexes();
        for (TwoWayOperator operator : operators) {
            operator.removed = operator.removed || !disambiguate(operator);
        }
    }

    /**
     * Gives each fact the mutexes of the facts that it implies. Doing this once for each fact saves most of the work
     * for each operator, since one fact is enough to imply a value of a binary variable.
     */
    private void inheritMutexes() {
        int factCount = table.factCount;
        long[] constraining = new long[words];
        int alive = Rows.count(table.singles);
        for (int fact = 0; fact < factCount; fact++) {
            Rows.copy(table.rows[fact], both);
            Rows.addRange(both, table.start[fact], table.end[fact]);
            Rows.and(both, table.singles);
            if (Rows.count(both) < alive) {
                Rows.add(constraining, fact);
            }
        }
        budget.spend(4L * factCount * words);
        for (int fact = 0; fact < factCount; fact++) {
            if (Rows.has(constraining, fact) && Rows.has(table.singles, fact)) {
                inherit(fact, constraining);
            }
        }
    }

    private void inherit(int fact, long[] constraining) {
        Rows.copy(table.rows[fact], both);
        for (int word = 0; word < words; word++) {
            candidates[word] = table.singles[word] & ~both[word];
        }
        long work = 4L * words;
        for (int other = nextCandidate(0); other < table.factCount; other = nextCandidate(table.end[other])) {
            int value = onlyValue(both, other);
            work += VARIABLE_COST;
            if (value == NONE) {
                Rows.remove(both, fact);
                break;
            }
            if (value != SEVERAL && Rows.has(constraining, value)) {
                Rows.and(both, table.rows[value]);
                work += words;
            }
        }
        budget.spend(work);
        table.restrict(fact, both);
    }

    /** Returns false if the operator cannot lead from an alive state to another. */
    private boolean disambiguate(TwoWayOperator operator) {
        budget.spend((operator.before.length + operator.after.length + 2L) * (words + 8));
        table.compatible(operator.before, before);
        table.compatible(operator.after, after);
        int known;
        do {
            known = operator.before.length + operator.after.length;
            if (!Rows.hasAll(before, operator.before)
                    || !Rows.hasAll(after, operator.after)
                    || !implyOldValues(operator)
                    || !implyUntouched(operator)) {
                return false;
            }
        } while (operator.before.length + operator.after.length > known);
        return true;
    }

    private boolean implyOldValues(TwoWayOperator operator) {
        for (int i = 0; i < operator.oldValues.length; i++) {
            if (operator.oldValues[i] == TwoWayOperator.UNKNOWN) {
                int value = onlyValue(before, operator.newValues[i]);
                if (value == NONE) {
                    return false;
                }
                if (value != SEVERAL) {
                    operator.oldValues[i] = value;
                    operator.before = TwoWayOperator.append(operator.before, value);
                    Rows.and(before, table.rows[value]);
                }
            }
        }
        return true;
    }

    /** An untouched variable has the same value on both sides. Keeps an implied value only if it excludes more. */
    private boolean implyUntouched(TwoWayOperator operator) {
        for (int word = 0; word < words; word++) {
            both[word] = before[word] & after[word];
            long excluded = table.singles[word] & ~both[word];
            candidates[word] = ((before[word] ^ after[word]) | (excluded & manyValued[word])) & table.primary[word];
        }
        for (int fact : operator.after) {
            Rows.removeRange(candidates, table.start[fact], table.end[fact]);
        }
        for (Branch branch : operator.branches) {
            Rows.removeRange(candidates, table.start[branch.effect[0]], table.end[branch.effect[0]]);
        }
        budget.spend(4L * words + 8L * (operator.after.length + operator.branches.length));
        for (int fact = nextCandidate(0); fact < table.factCount; fact = nextCandidate(table.end[fact])) {
            budget.spend(VARIABLE_COST);
            int value = onlyValue(both, fact);
            if (value == NONE) {
                return false;
            }
            if (value != SEVERAL && narrow(value)) {
                operator.before = TwoWayOperator.append(operator.before, value);
                operator.after = TwoWayOperator.append(operator.after, value);
            }
        }
        return true;
    }

    /** Excludes on both sides what is mutex with a fact, and says whether that lost a value of another variable. */
    private boolean narrow(int fact) {
        budget.spend(3L * words);
        long[] row = table.rows[fact];
        Rows.removeRange(before, table.start[fact], table.end[fact]);
        Rows.removeRange(after, table.start[fact], table.end[fact]);
        Rows.add(before, fact);
        Rows.add(after, fact);
        long lost = 0;
        for (int word = 0; word < words; word++) {
            lost |= (before[word] | after[word]) & ~row[word];
            before[word] &= row[word];
            after[word] &= row[word];
        }
        return lost != 0;
    }

    private int nextCandidate(int from) {
        return Rows.next(candidates, from, table.factCount);
    }

    /** The one value that a row has of the variable of a fact, or {@link #NONE} or {@link #SEVERAL}. */
    private int onlyValue(long[] row, int fact) {
        int end = table.end[fact];
        int first = Rows.next(row, table.start[fact], end);
        if (first == end) {
            return NONE;
        }
        return Rows.next(row, first + 1, end) == end ? first : SEVERAL;
    }
}
