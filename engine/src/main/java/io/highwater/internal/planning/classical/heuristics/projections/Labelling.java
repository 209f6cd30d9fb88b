package io.highwater.internal.planning.classical.heuristics.projections;

import io.highwater.internal.planning.classical.pruning.mutexes.MutexPairs;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Sorts the operators into labels, for any pattern. A label applies only where the pattern's values are mutex with none
 * of its operators' preconditions, nor afterwards with their effects. So a projection knows something of the variables
 * that it ignores.
 */
final class Labelling {
    static final int NONE = -1;

    private static final int OPERATOR_WORK = 50;
    private static final long MOST_CACHED = 1 << 21;

    /**
     * The labels of a pattern.
     *
     * @param rows for each label, three entries for each variable: the value that it needs or {@link #NONE}, the value
     *     that it sets or {@link #NONE}, and a bit at each value, modulo 64, that the mutexes allow
     */
    record Labels(List<long[]> rows, IntLists operators) {
        boolean allows(int label, int place, int value) {
            long[] row = rows.get(label);
            return (row[3 * place] == NONE || row[3 * place] == value) && (row[3 * place + 2] >>> value & 1) != 0;
        }
    }

    final SasTask task;
    private final Variables variables;
    private final Operators operators;
    private final MutexPairs mutexes;
    private final WorkClock clock;

    /** For each variable, the operators that set it. */
    private final IntLists setters;

    /** The variables that are derived, or that some operator sets under a condition or twice. No pattern has them. */
    private final BitSet excluded = new BitSet();

    /** For each variable that has been in a pattern, and each fact, the bits of the values that the fact allows. */
    private final long[][] allowed;

    private long cached;

    Labelling(SasTask task, MutexPairs mutexes, WorkClock clock) {
        this.task = task;
        this.mutexes = mutexes;
        this.clock = clock;
        variables = task.variables();
        operators = task.operators();
        allowed = new long[variables.count()][];
        int[] lastSetter = new int[variables.count()];
        for (int variable = 0; variable < variables.count(); variable++) {
            excluded.set(variable, variables.isDerived(variable));
            lastSetter[variable] = NONE;
        }
        IntLists.Pairs found = new IntLists.Pairs();
        for (int operator = 0; operator < operators.count(); operator++) {
            for (int i = operators.firstEffect(operator); i < operators.firstEffect(operator + 1); i++) {
                int variable = variables.variableOf(operators.effect(i));
                if (lastSetter[variable] == operator || operators.firstCondition(i) < operators.firstCondition(i + 1)) {
                    excluded.set(variable);
                }
                lastSetter[variable] = operator;
                found.add(variable, operator);
            }
        }
        setters = found.group(variables.count());
    }

    boolean admits(int variable) {
        return !excluded.get(variable);
    }

    /** Leaves out the operators that set none of the pattern's variables, which must be in ascending order. */
    Labels labelsOf(int[] pattern) {
        if (cached > MOST_CACHED) {
            Arrays.fill(allowed, null);
            cached = 0;
        }
        BitSet relevant = new BitSet();
        for (int variable : pattern) {
            findAllowed(variable);
            for (int i = setters.start(variable); i < setters.end(variable); i++) {
                relevant.set(setters.item(i));
            }
        }
        Object2IntOpenCustomHashMap<long[]> numbers = new Object2IntOpenCustomHashMap<>(LongArrays.HASH_STRATEGY);
        List<long[]> rows = new ArrayList<>();
        IntLists.Pairs members = new IntLists.Pairs();
        for (int operator = relevant.nextSetBit(0); operator >= 0; operator = relevant.nextSetBit(operator + 1)) {
            long[] row = new long[3 * pattern.length];
            for (int place = 0; place < pattern.length; place++) {
                describe(operator, pattern[place], row, 3 * place);
            }
            int label = numbers.getOrDefault(row, rows.size());
            if (label == rows.size()) {
                numbers.put(row, label);
                rows.add(row);
            }
            members.add(label, operator);
            clock.charge(OPERATOR_WORK);
        }
        return new Labels(rows, members.group(rows.size()));
    }

    private void describe(int operator, int variable, long[] row, int at) {
        long[] allowedBy = allowed[variable];
        int needed = NONE;
        int set = NONE;
        long before = -1;
        long after = -1;
        int preconditions = operators.firstPrecondition(operator + 1);
        for (int i = operators.firstPrecondition(operator); i < preconditions; i++) {
            int fact = operators.precondition(i);
            needed = variables.variableOf(fact) == variable ? variables.valueOf(fact) : needed;
            before &= allowedBy[fact];
        }
        int effects = operators.firstEffect(operator + 1);
        for (int i = operators.firstEffect(operator); i < effects; i++) {
            int fact = operators.effect(i);
            set = variables.variableOf(fact) == variable ? variables.valueOf(fact) : set;
            after &= admits(variables.variableOf(fact)) ? allowedBy[fact] : -1;
        }
        row[at] = needed;
        row[at + 1] = set;
        row[at + 2] = before & (set == NONE ? after : -1) & (needed == NONE ? -1 : 1L << needed);
        clock.charge(2L
                * (preconditions - operators.firstPrecondition(operator) + effects - operators.firstEffect(operator)));
    }

    private void findAllowed(int variable) {
        if (allowed[variable] == null) {
            long[] bits = new long[variables.factCount()];
            for (int value = 0; value < variables.domainSize(variable); value++) {
                for (int fact = 0; fact < bits.length; fact++) {
                    bits[fact] |= mutexes.areMutex(variables.fact(variable, value), fact) ? 0 : 1L << value;
                }
            }
            allowed[variable] = bits;
            cached += bits.length;
            clock.charge((long) bits.length * variables.domainSize(variable));
        }
    }
}
