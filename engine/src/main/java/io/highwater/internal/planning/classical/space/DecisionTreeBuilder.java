package io.highwater.internal.planning.classical.space;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Writes a {@link SuccessorGenerator}'s tree. Facts are tested in the order of their <em>ranks</em>. Those of variables
 * with many values come first, because they exclude the most. Last come the initial values of binary variables, most of
 * which hold in most states.
 */
final class DecisionTreeBuilder {
    /** Bounds the recursion. Deeper preconditions are tested in the leaves. */
    private static final int MAX_DEPTH = 48;

    /** The key of an operator that has no precondition left to test. Others have one more than their next rank. */
    private static final int LEAF = 0;

    private final Variables variables;
    private final int[] factOfRank;

    /** Each operator's preconditions as ascending ranks. */
    private final int[] ranks;

    private final int[] firstRank;

    /** The operators, so that those under each node lie together, and room to sort them. */
    private final int[] order;

    private final int[] spare;

    /** For each key, first how many of a node's operators have it, and then where they go. All zero between nodes. */
    private final int[] places;

    private final IntArrayList keys = new IntArrayList();

    /** The branches of the nodes being written: for each its key, where its operators end, and its cell in the code. */
    private final IntArrayList branches = new IntArrayList();

    private final IntArrayList code = new IntArrayList();

    DecisionTreeBuilder(SasTask task) {
        variables = task.variables();
        factOfRank = factsByRank(task);
        int[] rankOfFact = new int[factOfRank.length];
        for (int rank = 0; rank < factOfRank.length; rank++) {
            rankOfFact[factOfRank[rank]] = rank;
        }
        Operators operators = task.operators();
        ranks = new int[operators.firstPrecondition(operators.count())];
        firstRank = new int[operators.count() + 1];
        order = new int[operators.count()];
        spare = new int[order.length];
        places = new int[factOfRank.length + 1];
        for (int operator = 0; operator < order.length; operator++) {
            order[operator] = operator;
            addRanks(operators, operator, rankOfFact);
        }
    }

    private static int[] factsByRank(SasTask task) {
        Variables variables = task.variables();
        long[] sorted = new long[variables.factCount()];
        for (int fact = 0; fact < sorted.length; fact++) {
            int variable = variables.variableOf(fact);
            int size = variables.domainSize(variable);
            boolean isUsual = size == 2 && task.initialFacts().getInt(variable) == fact;
            sorted[fact] = (long) (isUsual ? 0 : -size) << 32 | fact;
        }
        Arrays.sort(sorted);
        int[] facts = new int[sorted.length];
        for (int rank = 0; rank < facts.length; rank++) {
            facts[rank] = (int) sorted[rank];
        }
        return facts;
    }

    private void addRanks(Operators operators, int operator, int[] rankOfFact) {
        int end = firstRank[operator];
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            ranks[end++] = rankOfFact[operators.precondition(i)];
        }
        firstRank[operator + 1] = IntLists.sortDistinct(ranks, firstRank[operator], end);
    }

    int[] build() {
        node(0, order.length, 0);
        return code.toIntArray();
    }

    private int node(int from, int to, int depth) {
        int node = code.size();
        if (to - from <= 1 || depth == MAX_DEPTH) {
            addLeaves(from, to, depth);
            code.add(0);
            return node;
        }
        Interrupts.poll();
        int first = branches.size();
        int leavesEnd = sortByKey(from, to, depth);
        int end = branches.size();
        addLeaves(from, leavesEnd, depth);
        addSwitches(first, end);
        for (int branch = first, start = leavesEnd; branch < end; start = branches.getInt(branch + 1), branch += 3) {
            int child = node(start, branches.getInt(branch + 1), depth + 1);
            code.set(branches.getInt(branch + 2), child);
        }
        branches.size(first);
        return node;
    }

    private int key(int operator, int depth) {
        int at = firstRank[operator] + depth;
        return at == firstRank[operator + 1] ? LEAF : ranks[at] + 1;
    }

    /** A counting sort, which adds a branch for each key but that of the leaves. Returns where those end. */
    private int sortByKey(int from, int to, int depth) {
        keys.clear();
        for (int i = from; i < to; i++) {
            spare[i] = order[i];
            int key = key(order[i], depth);
            if (places[key]++ == 0) {
                keys.add(key);
            }
        }
        int[] distinct = keys.elements();
        int count = IntLists.sortDistinct(distinct, 0, keys.size());
        int leavesEnd = from + places[LEAF];
        for (int k = 0, start = from; k < count; k++) {
            int size = places[distinct[k]];
            places[distinct[k]] = start;
            start += size;
            if (distinct[k] != LEAF) {
                branches.add(distinct[k]);
                branches.add(start);
                branches.add(0);
            }
        }
        for (int i = from; count > 1 && i < to; i++) {
            order[places[key(spare[i], depth)]++] = spare[i];
        }
        for (int k = 0; k < count; k++) {
            places[distinct[k]] = 0;
        }
        return leavesEnd;
    }

    private void addLeaves(int from, int to, int depth) {
        code.add(to - from);
        for (int i = from; i < to; i++) {
            int operator = order[i];
            code.add(operator);
            code.add(2 * (firstRank[operator + 1] - firstRank[operator] - depth));
            for (int at = firstRank[operator] + depth; at < firstRank[operator + 1]; at++) {
                code.add(variables.variableOf(factOfRank[ranks[at]]));
                code.add(factOfRank[ranks[at]]);
            }
        }
    }

    /** Writes a switch for each run of branches on one variable, and gives the branches their cells. */
    private void addSwitches(int from, int to) {
        int switchCount = code.size();
        code.add(0);
        for (int branch = from; branch < to; ) {
            int first = factAt(branch);
            int variable = variables.variableOf(first);
            int table = code.size() + 3;
            for (;
                    branch < to && variables.variableOf(factAt(branch)) == variable && factAt(branch) >= first;
                    branch += 3) {
                branches.set(branch + 2, table + factAt(branch) - first);
            }
            int span = factAt(branch - 3) - first + 1;
            code.add(variable);
            code.add(first);
            code.add(span);
            code.size(table + span);
            code.set(switchCount, code.getInt(switchCount) + 1);
        }
    }

    private int factAt(int branch) {
        return factOfRank[branches.getInt(branch) - 1];
    }
}
