package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.grounding.invariants.Invariant;
import io.highwater.internal.planning.grounding.reachability.Reached;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** The groups of atoms of which at most one holds: the instances of invariants that have one true atom at the start. */
public final class Mutexes {
    final List<int[]> groups = new ArrayList<>();
    /** The groups of each atom that is not auxiliary. */
    final IntLists groupsOfAtom;

    final int atomCount;

    public Mutexes(List<Invariant> invariants, Reached reached, AtomNumbers atoms) {
        for (Invariant invariant : invariants) {
            Interrupts.poll();
            instantiate(invariant, reached, atoms);
        }
        atomCount = atoms.count();
        IntLists.Pairs memberships = new IntLists.Pairs();
        for (int group = 0; group < groups.size(); group++) {
            for (int atom : groups.get(group)) {
                memberships.add(atom, group);
            }
        }
        groupsOfAtom = memberships.group(atomCount);
    }

    private void instantiate(Invariant invariant, Reached reached, AtomNumbers atoms) {
        Relation keys = new Relation(invariant.parameterCount());
        List<IntArrayList> sets = new ArrayList<>();
        int[] key = new int[invariant.parameterCount()];
        for (int part = 0; part < invariant.partCount(); part++) {
            Relation relation = reached.relation(invariant.predicate(part));
            for (int row = 0; row < relation.size(); row++) {
                for (int parameter = 0; parameter < key.length; parameter++) {
                    key[parameter] = relation.get(row, invariant.position(part, parameter));
                }
                int set = keys.add(key, key);
                if (set == sets.size()) {
                    sets.add(new IntArrayList(2));
                }
                sets.get(set).add(atoms.atom(invariant.predicate(part), row));
            }
        }
        for (IntArrayList set : sets) {
            int initial = 0;
            for (int i = 0; i < set.size(); i++) {
                initial += atoms.isInitial(set.getInt(i)) ? 1 : 0;
            }
            if (initial == 1 && set.size() > 1) {
                groups.add(set.toIntArray());
            }
        }
    }
}
