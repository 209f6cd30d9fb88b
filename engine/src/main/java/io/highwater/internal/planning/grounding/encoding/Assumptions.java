package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** A stack of literals taken to be true, and what follows from them by mutexes. */
final class Assumptions {
    private final Mutexes mutexes;
    private final IntLists groups;
    /** For each group, how many of its atoms are assumed: none or one. */
    private final int[] occupied;

    private boolean[] assumed;
    private final IntArrayList trail = new IntArrayList();

    Assumptions(Mutexes mutexes) {
        this.mutexes = mutexes;
        groups = mutexes.groupsOfAtom;
        occupied = new int[mutexes.groups.size()];
        assumed = new boolean[2 * mutexes.atomCount];
    }

    /** The number of literals on the stack. None of them follows from those below it. */
    int size() {
        return trail.size();
    }

    int get(int index) {
        return trail.getInt(index);
    }

    /** Pushes the literals that do not follow already, and returns false at a contradiction. */
    boolean assume(IntArrayList codes) {
        // Atoms come first, since they can make negations redundant.
        for (int negated = 0; negated < 2; negated++) {
            for (int i = 0; i < codes.size(); i++) {
                int code = codes.getInt(i);
                if ((code & 1) == negated && !implies(code)) {
                    if (implies(code ^ 1)) {
                        return false;
                    }
                    trail.add(code);
                    mark(code, true);
                }
            }
        }
        return true;
    }

    /** Two of some literals that contradict each other, or none. It clears the stack. */
    IntList conflictIn(IntArrayList codes) {
        retract(0);
        int last = 0;
        while (last < codes.size() && assume(IntArrayList.of(codes.getInt(last)))) {
            last++;
        }
        for (int other = 0; other < last && last < codes.size(); other++) {
            retract(0);
            IntArrayList pair = IntArrayList.of(codes.getInt(other), codes.getInt(last));
            if (!assume(pair)) {
                return pair;
            }
        }
        return IntList.of();
    }

    boolean implies(int code) {
        if (code >= assumed.length) {
            assumed = Arrays.copyOf(assumed, 2 * code + 2);
        }
        if (assumed[code]) {
            return true;
        }
        int atom = AtomNumbers.atomOf(code);
        if (AtomNumbers.isNegated(code) && !assumed[code ^ 1] && atom < mutexes.atomCount) {
            for (int i = groups.start(atom); i < groups.end(atom); i++) {
                if (occupied[groups.item(i)] > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Pops literals until so many are left. */
    void retract(int size) {
        while (trail.size() > size) {
            mark(trail.popInt(), false);
        }
    }

    private void mark(int code, boolean value) {
        assumed[code] = value;
        int atom = AtomNumbers.atomOf(code);
        if (!AtomNumbers.isNegated(code) && atom < mutexes.atomCount) {
            for (int i = groups.start(atom); i < groups.end(atom); i++) {
                occupied[groups.item(i)] += value ? 1 : -1;
            }
        }
    }
}
