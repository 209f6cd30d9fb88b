package io.highwater.internal.planning.plans.footprints;

import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The resources that an event or an invariant may touch, each with one <em>mode</em>. Two events <em>interfere</em> if they touch
 * one resource in different modes, or both in {@link #OTHER}. An <em>access</em> is {@code [resource | 3 bits of mode]}. Immutable.
 */
public final class Footprint {
    public static final int READ = 0;

    /** An event adds the atom, or an invariant needs it to be true. */
    public static final int ADD = 1;

    /** An event deletes the atom, or an invariant needs it to be false. */
    public static final int DELETE = 2;

    /** An increase or a decrease. */
    public static final int SUM = 3;

    /** Any other use, or several. */
    public static final int OTHER = 4;

    public static final int NONE = -1;
    public static final Footprint EMPTY = new Footprint(new int[0]);

    /** In ascending order, one for each resource. Do not change the array. */
    public final int[] accesses;

    private Footprint(int[] accesses) {
        this.accesses = accesses;
    }

    /** The footprint of some accesses in any order. It reorders the list. */
    public static Footprint of(IntArrayList accesses) {
        int[] all = accesses.elements();
        int size = 0;
        for (int i = 0, distinct = IntLists.sortDistinct(all, 0, accesses.size()); i < distinct; i++) {
            if (size > 0 && resourceOf(all[size - 1]) == resourceOf(all[i])) {
                all[size - 1] = access(resourceOf(all[i]), OTHER);
            } else {
                all[size++] = all[i];
            }
        }
        return size == 0 ? EMPTY : new Footprint(Arrays.copyOf(all, size));
    }

    public static int access(int resource, int mode) {
        return resource << 3 | mode;
    }

    public static int resourceOf(int access) {
        return access >>> 3;
    }

    public static int modeOf(int access) {
        return access & 7;
    }

    /** A resource over which this event and another interfere, or {@link #NONE}. */
    public int conflictWith(Footprint event) {
        return firstShared(event, (own, other) -> own != other || own == OTHER);
    }

    /** Whether this event changes something that an invariant reads. */
    public boolean touches(Footprint invariant) {
        return firstShared(invariant, (own, needed) -> own != READ) != NONE;
    }

    /** The same, unless that only gives an atom the value that the invariant needs. */
    public boolean threatens(Footprint invariant) {
        return firstShared(invariant, (own, needed) -> own != READ && (own != needed || own == OTHER)) != NONE;
    }

    /** Whether this event gives an atom the opposite value to the one that an invariant needs. */
    public boolean breaks(Footprint invariant) {
        return firstShared(invariant, (own, needed) -> own != READ && needed != READ && own + needed == ADD + DELETE)
                != NONE;
    }

    private interface ModeTest {
        boolean holds(int own, int other);
    }

    private int firstShared(Footprint other, ModeTest test) {
        int[] others = other.accesses;
        for (int i = 0, j = 0; i < accesses.length && j < others.length; ) {
            int order = resourceOf(accesses[i]) - resourceOf(others[j]);
            if (order == 0 && test.holds(modeOf(accesses[i]), modeOf(others[j]))) {
                return resourceOf(accesses[i]);
            }
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return NONE;
    }
}
