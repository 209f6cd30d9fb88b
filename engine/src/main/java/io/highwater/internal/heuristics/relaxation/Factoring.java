package io.highwater.internal.heuristics.relaxation;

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
public final class Factoring {
    /** The operands that a new node must save, to pay for itself. */
    private static final int MIN_SAVING = 3;

    private static final int MAX_DEPTH = 32;

    /** The terms of each atom that has been factored. */
    final List<List<Term>> atoms = new ArrayList<>();

    final SharedNodes shared;

    private final RelaxedTask task;

    /** How many of the terms at hand have each atom. All zero between uses. */
    private final int[] frequency;

    /** For each atom, one more than the place of its group among those at hand. All zero between uses. */
    private final int[] groupOf;

    /** The atom whose achievers are being factored. */
    private int owner;

    Factoring(RelaxedTask task) {
        this.task = task;
        shared = new SharedNodes(task.atomCount());
        frequency = new int[task.atomCount()];
        groupOf = new int[frequency.length];
    }

    /** Factors a range of the atoms, and returns itself. */
    Factoring run(int from, int to) {
        for (owner = from; owner < to; owner++) {
            Interrupts.poll();
            List<Term> terms = new ArrayList<>();
            Int2ObjectLinkedOpenHashMap<List<int[]>> byCost = achieversByCost();
            for (int cost : byCost.keySet().toIntArray()) {
                for (int[] operands : factor(byCost.get(cost), 0)) {
                    terms.add(new Term(cost, operands));
                }
            }
            Collections.sort(terms);
            atoms.add(terms);
        }
        return this;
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

    /** Returns sums of nodes with the same minimum as the given sums of atoms. */
    private List<int[]> factor(List<int[]> sums, int depth) {
        if (sums.size() == 1 || depth == MAX_DEPTH) {
            return sums;
        }
        for (int[] sum : sums) {
            if (sum.length == 0) {
                return List.of(sum);
            }
        }
        List<int[]> result = new ArrayList<>();
        Int2ObjectLinkedOpenHashMap<List<int[]>> commonsByRest = new Int2ObjectLinkedOpenHashMap<>(2);
        for (List<int[]> group : byCommonestAtom(sums)) {
            int[] common = intersection(group);
            if (group.size() == 1 || hasLength(group, common.length)) {
                result.add(common);
            } else if ((group.size() - 1) * common.length < MIN_SAVING) {
                result.addAll(group);
            } else {
                List<int[]> rest = factor(without(group, common), depth + 1);
                if (rest.size() == 1 && group.size() == sums.size()) {
                    return List.of(union(common, rest.get(0)));
                }
                groupAt(commonsByRest, node(rest)).add(common);
            }
        }
        for (int rest : commonsByRest.keySet().toIntArray()) {
            List<int[]> commons = factor(commonsByRest.get(rest), depth + 1);
            result.add(union(commons.size() == 1 ? commons.get(0) : new int[] {node(commons)}, new int[] {rest}));
        }
        return completeVariable(result);
    }

    private List<List<int[]>> byCommonestAtom(List<int[]> sums) {
        IntArrayList atoms = new IntArrayList();
        for (int i = 0; i < sums.size(); i++) {
            count(sums.get(i), atoms);
        }
        List<List<int[]>> groups = new ArrayList<>();
        for (int i = 0; i < sums.size(); i++) {
            int commonest = commonest(sums.get(i));
            if (groupOf[commonest] == 0) {
                groups.add(new ArrayList<>(2));
                groupOf[commonest] = groups.size();
            }
            groups.get(groupOf[commonest] - 1).add(sums.get(i));
        }
        for (int i = 0; i < atoms.size(); i++) {
            frequency[atoms.getInt(i)] = 0;
            groupOf[atoms.getInt(i)] = 0;
        }
        return groups;
    }

    private void count(int[] sum, IntArrayList distinct) {
        for (int atom : sum) {
            if (frequency[atom]++ == 0) {
                distinct.add(atom);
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

    /**
     * Where a variable can move to the owner from most of its other values, each value has a minimum over all the
     * others. Adding the owner to its own minimum cannot lower its cost, and makes all these minima one node.
     */
    private List<int[]> completeVariable(List<int[]> sums) {
        if (sums.size() <= MIN_SAVING) {
            return sums;
        }
        List<int[]> values = new ArrayList<>();
        List<int[]> others = new ArrayList<>();
        for (int[] sum : sums) {
            (sum.length == 1 && task.shareVariable(owner, sum[0]) ? values : others).add(sum);
        }
        if (values.size() <= MIN_SAVING || 2 * values.size() < task.domainSize(owner)) {
            return sums;
        }
        values.add(new int[] {owner});
        others.add(new int[] {node(values)});
        return others;
    }

    /** The node that costs the minimum of the sums. */
    private int node(List<int[]> sums) {
        if (sums.size() == 1 && sums.get(0).length == 1) {
            return sums.get(0)[0];
        }
        List<Term> terms = new ArrayList<>(sums.size());
        for (int[] sum : sums) {
            terms.add(new Term(0, sum));
        }
        return shared.of(terms);
    }

    private static boolean hasLength(List<int[]> sums, int length) {
        for (int[] sum : sums) {
            if (sum.length == length) {
                return true;
            }
        }
        return false;
    }

    private static int[] intersection(List<int[]> sums) {
        int[] common = sums.get(0);
        for (int i = 1; i < sums.size() && common.length > 1; i++) {
            common = filter(common, sums.get(i), true);
        }
        return common;
    }

    private static List<int[]> without(List<int[]> sums, int[] common) {
        List<int[]> rests = new ArrayList<>(sums.size());
        for (int[] sum : sums) {
            rests.add(filter(sum, common, false));
        }
        return rests;
    }

    /** The values of one ascending array that are, or are not, in another. */
    public static int[] filter(int[] values, int[] other, boolean present) {
        int[] kept = new int[present ? values.length : values.length - other.length];
        int size = 0;
        int j = 0;
        for (int value : values) {
            while (j < other.length && other[j] < value) {
                j++;
            }
            if ((j < other.length && other[j] == value) == present) {
                kept[size++] = value;
            }
        }
        return size == kept.length ? kept : Arrays.copyOf(kept, size);
    }

    /** Keeps repeats: a node that both sums have counts twice. */
    private static int[] union(int[] a, int[] b) {
        int[] both = Arrays.copyOf(a, a.length + b.length);
        System.arraycopy(b, 0, both, a.length, b.length);
        IntLists.sort(both, 0, both.length);
        return both;
    }
}
