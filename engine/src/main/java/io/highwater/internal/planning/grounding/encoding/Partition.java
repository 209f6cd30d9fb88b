package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Partitions the relevant atoms into variables. It greedily takes the mutex group with the most uncovered atoms, and
 * makes a binary variable of each atom that is left. An atom that occurs in a negative condition also stays binary, so
 * that every condition is one fact and no operator is copied.
 */
final class Partition {
    private Partition() {}

    /** The atoms of each variable; those of primary variables come first. */
    static List<int[]> of(AtomNumbers atoms, Mutexes mutexes, Relevance relevance) {
        BitSet free = new BitSet();
        for (int atom = 0; atom < atoms.count(); atom++) {
            free.set(atom, relevance.matters(atom) && !relevance.isNegated(atom));
        }
        // An entry holds a group's negated size when last counted, and then its number.
        Queue<Long> queue = new PriorityQueue<>();
        for (int group = 0; group < mutexes.groups.size(); group++) {
            queue.add(entry(mutexes.groups.get(group).length, group));
        }
        List<int[]> variables = new ArrayList<>();
        BitSet grouped = new BitSet();
        while (!queue.isEmpty()) {
            Interrupts.poll();
            long entry = queue.remove();
            int group = (int) entry;
            IntArrayList left = new IntArrayList();
            for (int atom : mutexes.groups.get(group)) {
                if (free.get(atom) && !grouped.get(atom)) {
                    left.add(atom);
                }
            }
            if (left.size() < 2) {
                continue;
            }
            if (entry(left.size(), group) != entry) {
                queue.add(entry(left.size(), group));
                continue;
            }
            variables.add(left.toIntArray());
            for (int i = 0; i < left.size(); i++) {
                grouped.set(left.getInt(i));
            }
        }
        List<int[]> derived = new ArrayList<>();
        for (int atom = 0; atom < atoms.count(); atom++) {
            if (relevance.matters(atom) && !grouped.get(atom)) {
                (atoms.isDerived(atom) ? derived : variables).add(new int[] {atom});
            }
        }
        variables.addAll(derived);
        return variables;
    }

    private static long entry(int size, int group) {
        return ((long) -size << 32) + group;
    }
}
