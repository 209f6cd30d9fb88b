package io.highwater.internal.planning.numeric.heuristics;

import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The gains of all rules, arranged for exploring. A <em>group</em> is those of one rule that differ only in their subgoal and its
 * scale, as {@code fuel += 5} has one for each bound on the fuel. Those subgoals are the group's <em>targets</em>. Groups with the same
 * targets share one list of them, so that an exploration can pass over a group that an earlier one has outdone. All workers share the tables.
 */
final class GainGroups {
    /** A rule's groups run from its entry up to the next rule's. */
    final int[] firstOfRule;

    // By group.
    final int[] rules;
    final int[] lists;
    final int[] enablers;
    final double[] amounts;
    final boolean[] once;

    /** The lists of targets, and for each of their items its scale. */
    final IntLists targets;

    final double[] scales;

    private static final Comparator<Gain> BY_GROUP = new Comparator<>() {
        @Override
        public int compare(Gain first, Gain second) {
            int order = Integer.compare(first.fluent(), second.fluent());
            order = order != 0 ? order : Integer.compare(first.enabler(), second.enabler());
            order = order != 0 ? order : Double.compare(first.amount(), second.amount());
            return order != 0 ? order : Boolean.compare(first.once(), second.once());
        }
    };

    GainGroups(Gain[][] gainsOfRule) {
        firstOfRule = new int[gainsOfRule.length + 1];
        List<Gain> leaders = new ArrayList<>();
        ListMaker maker = new ListMaker();
        for (int rule = 0; rule < gainsOfRule.length; rule++) {
            Interrupts.poll();
            Gain[] gains = gainsOfRule[rule].clone();
            Arrays.sort(gains, BY_GROUP);
            for (int first = 0, end = 0; first < gains.length; first = end) {
                while (end < gains.length && BY_GROUP.compare(gains[first], gains[end]) == 0) {
                    end++;
                }
                leaders.add(gains[first]);
                maker.add(gains, first, end);
            }
            firstOfRule[rule + 1] = leaders.size();
        }
        lists = maker.listOfGroup.toIntArray();
        targets = maker.targets.build();
        scales = maker.scales.toDoubleArray();
        rules = new int[lists.length];
        enablers = new int[lists.length];
        amounts = new double[lists.length];
        once = new boolean[lists.length];
        for (int group = 0; group < lists.length; group++) {
            Gain leader = leaders.get(group);
            rules[group] = leader.rule();
            enablers[group] = leader.enabler();
            amounts[group] = leader.amount();
            once[group] = leader.once();
        }
    }

    /** Numbers the distinct lists of targets. */
    private static final class ListMaker {
        final IntArrayList listOfGroup = new IntArrayList();
        final IntLists.Builder targets = new IntLists.Builder();
        final DoubleArrayList scales = new DoubleArrayList();
        private final Map<LongArrayList, Integer> known = new HashMap<>();

        void add(Gain[] gains, int first, int end) {
            LongArrayList key = new LongArrayList(2 * (end - first));
            for (int i = first; i < end; i++) {
                key.add(gains[i].subgoal());
                key.add(Double.doubleToLongBits(gains[i].scale()));
            }
            Integer list = known.putIfAbsent(key, known.size());
            listOfGroup.add(list == null ? known.size() - 1 : list);
            if (list == null) {
                for (int i = first; i < end; i++) {
                    targets.add(gains[i].subgoal());
                    scales.add(gains[i].scale());
                }
                targets.endList();
            }
        }
    }
}
