package io.highwater.internal.planning.classical.pruning.symmetry;

import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Drops operators that lead to states symmetric to those that others lead to at the same cost. For one thread. */
public final class SymmetryFilter {
    private static final int NONE = -1;

    private final BlockState state;
    private final IntLists uses;
    private final int[] images;

    /** For each block, the first of its class, and the first and the next with its pattern, counted in its class. */
    private final int[] firstOfClass;

    private final int[] firstEqual;
    private final int[] nextEqual;
    private final boolean[] offered;
    private final IntArrayList dropped = new IntArrayList();

    SymmetryFilter(BlockState state, OperatorImages table) {
        this.state = state;
        uses = table.uses;
        images = table.images;
        IntArrayList firsts = new IntArrayList();
        for (BlockOrder order : state.orders) {
            int first = firsts.size();
            for (int block = 0; block < order.size(); block++) {
                firsts.add(first);
            }
        }
        firstOfClass = firsts.toIntArray();
        firstEqual = new int[firstOfClass.length];
        nextEqual = new int[firstOfClass.length];
        offered = new boolean[uses.count()];
    }

    /**
     * Removes each operator that a swap which fixes the state maps to a lower-numbered one in the list. The others keep
     * their order.
     *
     * @param facts one fact for each variable
     * @param operators the applicable operators or some of them, each once, in any order
     */
    public void filter(int[] facts, IntArrayList operators) {
        int count = operators.size();
        if (count < 2 || !linkEqualBlocks(facts)) {
            return;
        }
        int[] list = operators.elements();
        for (int i = 0; i < count; i++) {
            offered[list[i]] = true;
        }
        int kept = 0;
        dropped.clear();
        for (int i = 0; i < count; i++) {
            if (hasLowerImage(list[i])) {
                dropped.add(list[i]);
            } else {
                list[kept++] = list[i];
            }
        }
        for (int i = 0; i < count; i++) {
            offered[i < kept ? list[i] : dropped.getInt(i - kept)] = false;
        }
        operators.size(kept);
    }

    /** Says whether any two blocks have the same pattern. */
    private boolean linkEqualBlocks(int[] facts) {
        state.load(facts);
        boolean any = false;
        int first = 0;
        for (BlockOrder order : state.orders) {
            order.sort();
            int previous = NONE;
            for (int place = 0; place < order.size(); place++) {
                int block = order.blockAt(place);
                nextEqual[first + block] = NONE;
                if (previous != NONE && order.compare(previous, block) == 0) {
                    nextEqual[first + previous] = block;
                    firstEqual[first + block] = firstEqual[first + previous];
                    any = true;
                } else {
                    firstEqual[first + block] = block;
                }
                previous = block;
            }
            first += order.size();
        }
        return any;
    }

    private boolean hasLowerImage(int operator) {
        for (int i = uses.start(operator); i < uses.end(operator); i += 2) {
            int block = uses.item(i);
            int line = uses.item(i + 1);
            for (int other = firstEqual[block]; other != NONE; other = nextEqual[firstOfClass[block] + other]) {
                int image = images[line + other];
                if (image < operator && offered[image]) {
                    return true;
                }
            }
        }
        return false;
    }
}
