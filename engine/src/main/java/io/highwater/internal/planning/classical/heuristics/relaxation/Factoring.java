package io.highwater.internal.planning.classical.heuristics.relaxation;

import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Shrinks the equations of the relaxation with the distributive law, {@code min(a + b, a + c) = a + min(b, c)}, which
 * also holds with max for the sum, and under saturation.
 *
 * <p>Grounding multiplies out parameters that are independent of each other: a package can be loaded at any of L
 * places with any of C capacities, which is L x C achievers. Factoring turns such a product back into a sum of two
 * minima, with L + C terms. Equal minima become one node, so that other atoms share them.
 */
final class Factoring {
    /** The operands that a new node must save, to pay for itself. */
    private static final int MIN_SAVING = 3;

    /** Bounds the recursion. Deeper sums are left as they are. */
    private static final int MAX_DEPTH = 32;

    private static final int[][] NO_SUMS = {};

    /** The terms of each atom that has been factored. */
    final List<Term[]> atoms = new ArrayList<>();

    final SharedNodes shared;

    private final RelaxedTask task;

    /** How many of the terms at hand have each atom. All zero between uses. */
    private final int[] frequency;

    /** The atoms whose frequency is not zero. */
    private final IntArrayList counted = new IntArrayList();

    /** For each atom, one more than the place of its group among those at hand. All zero between uses. */
    private final int[] groupOf;

    /** For each atom, the free term with it as its only operand. Most sums end as one of these, so they are made once. */
    private final Term[] singles;

    /** The atom whose achievers are being factored, and the range of the atoms of its variable. */
    private int owner;

    private int firstValue;
    private int endValue;

    Factoring(RelaxedTask task) {
        this.task = task;
        shared = new SharedNodes(task.atomCount());
        frequency = new int[task.atomCount()];
        groupOf = new int[frequency.length];
        singles = new Term[frequency.length];
        for (int atom = 0; atom < singles.length; atom++) {
            singles[atom] = new Term(0, atom);
        }
    }

    /** Factors a range of the atoms, and returns itself. */
    Factoring run(int from, int to) {
        for (owner = from; owner < to; owner++) {
            Interrupts.poll();
            findValues();
            List<Term> terms = new ArrayList<>();
            Int2ObjectLinkedOpenHashMap<List<int[]>> byCost = achieversByCost();
            for (int cost : byCost.keySet().toIntArray()) {
                for (int[] operands : factor(byCost.get(cost).toArray(NO_SUMS), 0)) {
                    terms.add(new Term(cost, operands));
                }
            }
            Term[] sorted = terms.toArray(new Term[0]);
            Arrays.sort(sorted);
            atoms.add(sorted);
        }
        return this;
    }

    private void findValues() {
        if (owner >= endValue) {
            firstValue = owner;
            endValue = owner;
            while (firstValue > 0 && task.shareVariable(owner, firstValue - 1)) {
                firstValue--;
            }
            while (task.shareVariable(owner, endValue)) {
                endValue++;
            }
        }
    }

    private Int2ObjectLinkedOpenHashMap<List<int[]>> achieversByCost() {
        Int2ObjectLinkedOpenHashMap<List<int[]>> byCost = new Int2ObjectLinkedOpenHashMap<>(2);
        IntLists achievers = task.achievers();
        int[] records = achievers.items();
        List<int[]> group = new ArrayList<>();
        for (int at = achievers.start(owner), cost = -1; at < achievers.end(owner); ) {
            int first = at + RelaxedTask.PRECONDITIONS;
            int end = first + records[at + RelaxedTask.ARITY];
            if (records[at + RelaxedTask.COST] != cost) {
                cost = records[at + RelaxedTask.COST];
                group = groupAt(byCost, cost);
            }
            group.add(Arrays.copyOfRange(records, first, end));
            at = end;
        }
        return byCost;
    }

    private static List<int[]> groupAt(Int2ObjectLinkedOpenHashMap<List<int[]>> groups, int key) {
        List<int[]> group = groups.get(key);
        if (group == null) {
            group = new ArrayList<>();
            groups.put(key, group);
        }
        return group;
    }

    /**
     * Returns sums of nodes with the same minimum as the given sums of atoms. They are in arrays, not lists, since most of
     * this runs before the JVM has optimised it.
     */
    private int[][] factor(int[][] sums, int depth) {
        if (sums.length == 1 || depth == MAX_DEPTH) {
            return sums;
        }
        int longest = 0;
        for (int[] sum : sums) {
            if (sum.length == 0) {
                return new int[][] {sum};
            }
            longest = Math.max(longest, sum.length);
        }
        if (longest == 1) {
            return completeVariable(distinctAtoms(sums));
        }
        List<int[]> result = new ArrayList<>();
        Int2ObjectLinkedOpenHashMap<List<int[]>> commonsByRest = new Int2ObjectLinkedOpenHashMap<>(2);
        for (int[][] group : byCommonestAtom(sums)) {
            int[] common = Sums.intersection(group);
            if (group.length == 1 || Sums.hasLength(group, common.length)) {
                result.add(common);
            } else if ((group.length - 1) * common.length < MIN_SAVING) {
                Collections.addAll(result, group);
            } else {
                int[][] rest = factor(without(group, common), depth + 1);
                if (rest.length == 1 && group.length == sums.length) {
                    return new int[][] {Sums.union(common, rest[0])};
                }
                groupAt(commonsByRest, node(rest)).add(common);
            }
        }
        for (int rest : commonsByRest.keySet().toIntArray()) {
            int[][] commons = factor(commonsByRest.get(rest).toArray(NO_SUMS), depth + 1);
            result.add(Sums.union(commons.length == 1 ? commons[0] : new int[] {node(commons)}, new int[] {rest}));
        }
        return completeVariable(result.toArray(NO_SUMS));
    }

    private int[][] distinctAtoms(int[][] sums) {
        int[][] distinct = new int[sums.length][];
        int count = 0;
        for (int[] sum : sums) {
            if (frequency[sum[0]]++ == 0) {
                distinct[count++] = sum;
            }
        }
        for (int[] sum : sums) {
            frequency[sum[0]] = 0;
        }
        return count == sums.length ? sums : Arrays.copyOf(distinct, count);
    }

    /** Groups the sums. Each goes under whichever of its atoms occurs in the most sums. */
    private int[][][] byCommonestAtom(int[][] sums) {
        for (int[] sum : sums) {
            count(sum);
        }
        int[] places = new int[sums.length];
        int[] sizes = new int[sums.length];
        int groupCount = 0;
        for (int i = 0; i < sums.length; i++) {
            int commonest = commonest(sums[i]);
            if (groupOf[commonest] == 0) {
                groupOf[commonest] = ++groupCount;
            }
            places[i] = groupOf[commonest] - 1;
            sizes[places[i]]++;
        }
        int[][][] groups = new int[groupCount][][];
        for (int group = 0; group < groupCount; group++) {
            groups[group] = new int[sizes[group]][];
        }
        for (int i = sums.length - 1; i >= 0; i--) {
            groups[places[i]][--sizes[places[i]]] = sums[i];
        }
        while (!counted.isEmpty()) {
            frequency[counted.topInt()] = 0;
            groupOf[counted.popInt()] = 0;
        }
        return groups;
    }

    private void count(int[] sum) {
        for (int atom : sum) {
            if (frequency[atom]++ == 0) {
                counted.add(atom);
            }
        }
    }

    private int commonest(int[] sum) {
        int commonest = sum[0];
        for (int atom : sum) {
            commonest = frequency[atom] > frequency[commonest] ? atom : commonest;
        }
        return commonest;
    }

    private int[][] without(int[][] sums, int[] common) {
        int[][] rests = new int[sums.length][];
        for (int i = 0; i < sums.length; i++) {
            rests[i] = sums[i].length == common.length + 1
                    ? singles[Sums.extraAtom(sums[i], common)].operands()
                    : Sums.filter(sums[i], common, false);
        }
        return rests;
    }

    /**
     * Where a variable can move to the owner from most of its other values, each value has a minimum over all the
     * others. Adding the owner to its own minimum cannot lower its cost, and makes all these minima one node.
     */
    private int[][] completeVariable(int[][] sums) {
        int count = 0;
        for (int[] sum : sums) {
            count += isValue(sum) ? 1 : 0;
        }
        if (count <= MIN_SAVING || 2 * count < task.domainSize(owner)) {
            return sums;
        }
        int[][] values = new int[count + 1][];
        int[][] others = new int[sums.length - count + 1][];
        for (int i = 0, value = 0; i < sums.length; i++) {
            if (isValue(sums[i])) {
                values[value++] = sums[i];
            } else {
                others[i - value] = sums[i];
            }
        }
        values[count] = singles[owner].operands();
        others[others.length - 1] = new int[] {node(values)};
        return others;
    }

    private boolean isValue(int[] sum) {
        return sum.length == 1 && sum[0] >= firstValue && sum[0] < endValue;
    }

    /** The node that costs the minimum of the sums. */
    private int node(int[][] sums) {
        if (sums.length == 1 && sums[0].length == 1) {
            return sums[0][0];
        }
        Term[] terms = new Term[sums.length];
        for (int i = 0; i < sums.length; i++) {
            terms[i] = sums[i].length == 1 && sums[i][0] < singles.length ? singles[sums[i][0]] : new Term(0, sums[i]);
        }
        return shared.of(terms);
    }
}
