package io.highwater.internal.planning.lifted.space;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Reads and writes a packed state: its changes in ascending order, two to a word, and then {@link #END} in every place that
 * is left. So a state's size depends on how far it is from the initial state, and not on the size of the task.
 */
public final class Changes {
    /** Above every atom's number. */
    public static final int END = Integer.MAX_VALUE;

    private Changes() {}

    /** The initial state, in so many words. */
    public static long[] none(int words) {
        long[] state = new long[words];
        Arrays.fill(state, (long) END << 32 | END);
        return state;
    }

    /** The change with this index, or {@link #END} from the last on. */
    public static int get(long[] state, int index) {
        return index >> 1 < state.length ? (int) (state[index >> 1] >>> (index << 5)) : END;
    }

    private static void set(long[] state, int index, int atom) {
        int shift = index << 5;
        state[index >> 1] = (state[index >> 1] & ~(0xffffffffL << shift)) | (long) atom << shift;
    }

    public static boolean contains(long[] state, int atom) {
        return get(state, position(state, atom)) == atom;
    }

    /** The index of the first change that is not below the atom. */
    private static int position(long[] state, int atom) {
        int low = 0;
        int high = 2 * state.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (get(state, middle) < atom) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    static void remove(long[] state, int atom) {
        int index = position(state, atom);
        if (get(state, index) == atom) {
            for (; get(state, index) != END; index++) {
                set(state, index, get(state, index + 1));
            }
        }
    }

    /** Returns false, and changes nothing, if the atom is new and there is no room for it. */
    static boolean add(long[] state, int atom) {
        int index = position(state, atom);
        if (get(state, index) == atom) {
            return true;
        }
        if (get(state, 2 * state.length - 1) != END) {
            return false;
        }
        for (int carried = atom; carried != END; index++) {
            int next = get(state, index);
            set(state, index, carried);
            carried = next;
        }
        return true;
    }

    /** Replaces the list's content with the atoms on which two states differ. */
    public static void between(long[] first, long[] second, IntArrayList atoms) {
        atoms.clear();
        int i = 0;
        int j = 0;
        while (true) {
            int a = get(first, i);
            int b = get(second, j);
            if (a != b) {
                atoms.add(Math.min(a, b));
            } else if (a == END) {
                return;
            }
            i += a <= b ? 1 : 0;
            j += b <= a ? 1 : 0;
        }
    }

    /** Replaces the list's content with a state's true atoms, ascending. Those below a count are true in the initial state. */
    public static void trueAtoms(long[] state, int initialCount, IntArrayList atoms) {
        atoms.clear();
        int change = 0;
        for (int atom = 0; atom < initialCount; atom++) {
            if (get(state, change) == atom) {
                change++;
            } else {
                atoms.add(atom);
            }
        }
        for (int atom; (atom = get(state, change)) != END; change++) {
            atoms.add(atom);
        }
    }

    static long hash(long[] state) {
        long hash = 0;
        for (int word = 0; word < state.length && (int) state[word] != END; word++) {
            hash = HashCommon.murmurHash3(hash + state[word] + 1);
        }
        return hash;
    }
}
