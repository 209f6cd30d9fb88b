package io.highwater.internal.planning.classical.pruning.mutexes;

import io.highwater.internal.planning.classical.pruning.mutexes.TwoWayOperator.Branch;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One fixpoint of h<sup>2</sup>. An operator leads from its <em>source</em> facts to its <em>target</em> facts: from
 * before to after in a forward pass, and the other way in a backward one. It fires once all pairs of its source are
 * reached. It then pairs each value that it gives with the others, and with what it <em>carries</em>: the primary facts
 * that are reached with all of the source, and mutex with none of the target.
 *
 * <p>No operator carries a derived fact. Going forward, the axioms derive them anew from the reached pairs. The others
 * are <em>free</em>, which is to say reached from the start with all that they are not mutex with: default values, and
 * going backward, all derived facts.
 */
final class Pass {
    /** The cost of setting one bit in a row that is not in the cache. */
    private static final int PAIR_COST = 6;

    private final SasTask task;
    private final PairTable table;
    private final TwoWayOperator[] operators;
    private final Budget budget;
    private final boolean forward;
    private final int words;

    private final long[][] reached;
    private final long[] singles;
    private final long[] free;

    /** For each fact, how many of its pairs are neither reached nor mutex. */
    private final int[] missing;

    /** When each row last grew and each operator last fired, on a clock that ticks at each firing; 0 for never. */
    private final long[] grownAt;

    private final long[] firedAt;
    private long clock = 1;
    private boolean grown;

    private final long[] withSource;
    private final long[] withTarget;
    private final long[] withBranchSource;
    private final long[] withBranchTarget;
    private final long[] carried;
    private final long[] scratch;
    private final List<Branch> firing = new ArrayList<>();

    /** @param reached a table of the size of the pair table, which this overwrites */
    Pass(SasTask task, PairTable table, TwoWayOperator[] operators, long[][] reached, boolean forward, Budget budget) {
        this.task = task;
        this.table = table;
        this.operators = operators;
        this.reached = reached;
        this.forward = forward;
        this.budget = budget;
        words = table.words;
        singles = new long[words];
        free = new long[words];
        missing = new int[table.factCount];
        grownAt = new long[table.factCount];
        firedAt = new long[operators.length];
        withSource = new long[words];
        withTarget = new long[words];
        withBranchSource = new long[words];
        withBranchTarget = new long[words];
        carried = new long[words];
        scratch = new long[words];
    }

    /** Runs to the fixpoint. It changes neither the pair table nor the operators, so it can be abandoned. */
    void run() {
        start();
        boolean ascending = forward;
        do {
            grown = false;
            if (forward) {
                deriveAll();
            }
            // Sweeps alternate in direction, so chains of operators are followed quickly whichever way they are
            // numbered.
            for (int i = 0; i < operators.length; i++) {
                visit(ascending ? i : operators.length - 1 - i);
            }
            ascending = !ascending;
        } while (grown);
    }

    /** The facts that were reached. */
    long[] singles() {
        return singles;
    }

    /** Makes what was not reached mutex, removes the operators that never fired, and says whether there was any. */
    boolean commit() {
        boolean changed = false;
        for (int fact = 0; fact < table.factCount; fact++) {
            if (Rows.has(singles, fact)) {
                Rows.and(reached[fact], singles);
            } else {
                Arrays.fill(reached[fact], 0);
            }
            changed |= !Arrays.equals(reached[fact], table.rows[fact]);
            Rows.copy(reached[fact], table.rows[fact]);
        }
        Rows.copy(singles, table.singles);
        for (int i = 0; i < operators.length; i++) {
            if (firedAt[i] == 0 && !operators[i].removed) {
                operators[i].removed = true;
                changed = true;
            }
        }
        return changed;
    }

    private void start() {
        budget.spend(10L * table.factCount * words);
        Variables variables = task.variables();
        for (int variable = 0; variable < variables.count(); variable++) {
            int initial = task.initialFacts().getInt(variable);
            if (!variables.isDerived(variable)) {
                Rows.add(singles, initial);
            } else if (forward && variables.domainSize(variable) == 2) {
                Rows.add(free, initial);
            } else {
                Rows.addRange(free, table.start[initial], table.end[initial]);
            }
        }
        if (!forward) {
            table.compatible(operators[operators.length - 1].before, singles);
        }
        Rows.or(singles, free);
        Rows.and(singles, table.singles);
        for (int fact = 0; fact < table.factCount; fact++) {
            Rows.copy(table.rows[fact], reached[fact]);
            if (!Rows.has(free, fact)) {
                Rows.and(reached[fact], Rows.has(singles, fact) ? singles : free);
            }
            missing[fact] = Rows.count(table.rows[fact]) - Rows.count(reached[fact]);
        }
    }

    private void deriveAll() {
        Operators axioms = task.axioms();
        for (int axiom = 0; axiom < axioms.count(); axiom++) {
            int head = axioms.effect(axioms.firstEffect(axiom));
            budget.spend(8);
            if (missing[head] > 0) {
                int[] body = TwoWayOperator.preconditions(axioms, axiom);
                budget.spend(20 + (long) body.length * body.length);
                if (Rows.hasAllPairs(reached, body)) {
                    budget.spend((body.length + 1L) * words);
                    Rows.copy(singles, carried);
                    Rows.andAll(carried, reached, body);
                    Rows.add(carried, head);
                    reach(head);
                }
            }
        }
    }

    private void visit(int index) {
        TwoWayOperator operator = operators[index];
        if (operator.removed) {
            return;
        }
        int[] source = forward ? operator.before : operator.after;
        budget.spend(16 + 4L * (source.length + operator.branches.length));
        if (firedAt[index] == 0 ? !Rows.hasAllPairs(reached, source) : !mayGiveMore(operator, source, firedAt[index])) {
            return;
        }
        firedAt[index] = ++clock;
        if (operator.branches.length > 0 || missesPairs(operator)) {
            fire(operator, source, forward ? operator.after : operator.before);
        }
    }

    /** Whether a row that the operator reads has grown since it fired. */
    private boolean mayGiveMore(TwoWayOperator operator, int[] source, long since) {
        if (hasGrown(source, since) || allFree(source)) {
            return true;
        }
        for (Branch branch : operator.branches) {
            if (hasGrown(sourceOf(branch), since)) {
                return true;
            }
        }
        return false;
    }

    private boolean hasGrown(int[] facts, long since) {
        for (int fact : facts) {
            if (grownAt[fact] >= since) {
                return true;
            }
        }
        return false;
    }

    private boolean allFree(int[] facts) {
        for (int fact : facts) {
            if (!Rows.has(free, fact)) {
                return false;
            }
        }
        return true;
    }

    private boolean missesPairs(TwoWayOperator operator) {
        for (int fact : forward ? operator.newValues : operator.oldValues) {
            if (fact == TwoWayOperator.UNKNOWN || missing[fact] > 0) {
                return true;
            }
        }
        return false;
    }

    private void fire(TwoWayOperator operator, int[] source, int[] target) {
        budget.spend(40 + (source.length + target.length + 3L) * (words + 8));
        Rows.copy(allFree(source) ? singles : table.singles, withSource);
        Rows.andAll(withSource, reached, source);
        table.compatible(target, withTarget);
        if (!forward) {
            narrowByOldValues(operator);
        }
        Rows.copy(withSource, carried);
        Rows.and(carried, table.primary);
        for (Branch branch : operator.branches) {
            dropIfOverwritten(branch, IntArrays.EMPTY_ARRAY);
        }
        addSetVariables(operator);
        Rows.and(carried, withTarget);
        for (int fact : operator.newValues) {
            reachValuesOf(fact);
        }
        if (operator.branches.length > 0) {
            fireBranches(operator);
        }
    }

    /** Drops from the target's companions what is mutex with every old value that a set variable can have. */
    private void narrowByOldValues(TwoWayOperator operator) {
        for (int i = 0; i < operator.oldValues.length; i++) {
            if (operator.oldValues[i] == TwoWayOperator.UNKNOWN) {
                Arrays.fill(scratch, 0);
                int end = table.end[operator.newValues[i]];
                int start = table.start[operator.newValues[i]];
                for (int old = Rows.next(withTarget, start, end);
                        old < end;
                        old = Rows.next(withTarget, old + 1, end)) {
                    budget.spend(words + 8);
                    Rows.or(scratch, table.rows[old]);
                }
                Rows.and(withTarget, scratch);
            }
        }
    }

    /** Adds every value of the set variables to the carried facts. The target then leaves those that fit it. */
    private void addSetVariables(TwoWayOperator operator) {
        for (int fact : operator.newValues) {
            Rows.addRange(carried, table.start[fact], table.end[fact]);
        }
    }

    private void fireBranches(TwoWayOperator operator) {
        firing.clear();
        for (Branch branch : operator.branches) {
            if (fits(branch, withSource, withTarget)
                    && Rows.hasAllPairs(reached, sourceOf(branch))
                    && Rows.hasAllPairs(table.rows, targetOf(branch))) {
                firing.add(branch);
            }
        }
        budget.spend(20L * operator.branches.length);
        for (Branch branch : firing) {
            budget.spend((branch.conditions.length + 6L) * (words + 8) + 20L * firing.size());
            fireBranch(operator, branch);
        }
    }

    /** Reaches the pairs of the transitions in which this branch decides its variable. */
    private void fireBranch(TwoWayOperator operator, Branch branch) {
        Rows.copy(withSource, withBranchSource);
        Rows.andAll(withBranchSource, reached, sourceOf(branch));
        Rows.copy(withTarget, withBranchTarget);
        Rows.andAll(withBranchTarget, table.rows, targetOf(branch));
        Rows.copy(withBranchSource, carried);
        Rows.and(carried, table.primary);
        for (Branch other : firing) {
            dropIfOverwritten(other, branch.conditions);
        }
        addSetVariables(operator);
        for (Branch other : firing) {
            if (fits(other, withBranchSource, withBranchTarget)) {
                int given = forward ? other.effect[0] : other.oldValue;
                if (given == TwoWayOperator.UNKNOWN) {
                    Rows.addRange(carried, table.start[other.effect[0]], table.end[other.effect[0]]);
                } else {
                    Rows.add(carried, given);
                }
            }
        }
        Rows.and(carried, withBranchTarget);
        reachValuesOf(branch.effect[0]);
    }

    /** Drops the values of a branch's variable at which it is sure to fire, given some facts that hold before. */
    private void dropIfOverwritten(Branch branch, int[] holding) {
        boolean onlyAtOldValue = false;
        for (int condition : branch.conditions) {
            int i = 0;
            while (i < holding.length && holding[i] != condition) {
                i++;
            }
            if (i == holding.length) {
                if (condition != branch.oldValue) {
                    return;
                }
                onlyAtOldValue = true;
            }
        }
        if (onlyAtOldValue) {
            Rows.remove(carried, branch.oldValue);
        } else {
            Rows.removeRange(carried, table.start[branch.effect[0]], table.end[branch.effect[0]]);
        }
    }

    private boolean fits(Branch branch, long[] sourceRow, long[] targetRow) {
        return Rows.hasAll(sourceRow, sourceOf(branch)) && Rows.hasAll(targetRow, targetOf(branch));
    }

    private int[] sourceOf(Branch branch) {
        return forward ? branch.conditions : branch.effect;
    }

    private int[] targetOf(Branch branch) {
        return forward ? branch.effect : branch.conditions;
    }

    /** Reaches each carried value of the variable of a fact. */
    private void reachValuesOf(int fact) {
        int end = table.end[fact];
        for (int value = Rows.next(carried, table.start[fact], end);
                value < end;
                value = Rows.next(carried, value + 1, end)) {
            if (missing[value] > 0) {
                reach(value);
            }
        }
    }

    /** Pairs a fact with the carried facts, which include it. */
    private void reach(int fact) {
        long[] row = reached[fact];
        long[] allowed = table.rows[fact];
        int count = 0;
        for (int word = 0; word < row.length; word++) {
            long fresh = carried[word] & allowed[word] & ~row[word];
            if (fresh != 0) {
                row[word] |= fresh;
                count += Long.bitCount(fresh);
                mirror(fact, word, fresh);
            }
        }
        if (count > 0) {
            missing[fact] -= count;
            grownAt[fact] = clock;
            grown = true;
            Rows.add(singles, fact);
        }
        budget.spend(2L * words + 8 + (long) PAIR_COST * count);
    }

    private void mirror(int fact, int word, long fresh) {
        for (long bits = fresh; bits != 0; bits &= bits - 1) {
            int other = word << 6 | Long.numberOfTrailingZeros(bits);
            if (other != fact) {
                reached[other][fact >> 6] |= 1L << fact;
                missing[other]--;
                grownAt[other] = clock;
            }
        }
    }
}
