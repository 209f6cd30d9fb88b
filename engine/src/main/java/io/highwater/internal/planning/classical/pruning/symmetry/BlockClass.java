package io.highwater.internal.planning.classical.pruning.symmetry;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Interchangeable blocks, as a matrix of distinct facts with a line for each block. Exchanging the first line with any
 * other is a verified symmetry, so every permutation of the lines is a symmetry.
 */
final class BlockClass {
    final int size;
    final int width;

    /** The matrix, line after line. */
    final int[] facts;

    /** The colour of each column. */
    final long[] colours;

    private BlockClass(int size, int[] facts, long[] factColours) {
        this.size = size;
        this.facts = facts;
        width = facts.length / size;
        colours = new long[width];
        for (int column = 0; column < width; column++) {
            colours[column] = Refinement.combine(factColours[facts[column]], 0);
        }
    }

    int[] line(int block) {
        return Arrays.copyOfRange(facts, block * width, (block + 1) * width);
    }

    /** Collects swaps of one block, the pivot, with others. */
    static final class Builder {
        /** Swap {@code i} exchanges the pivot with block {@code i + 1}. */
        private final List<Swap> swaps = new ArrayList<>();

        private final IntSet members = new IntOpenHashSet();
        private final long[] colours;

        /**
         * The pivot's facts. After one swap it has one fact of each exchanged pair; only a second swap shows which of
         * the two belongs to the pivot.
         */
        private int[] pivot;

        Builder(Swap first, long[] colours) {
            this.colours = colours;
            IntArrayList lower = new IntArrayList();
            for (int fact : first.facts().keySet().toIntArray()) {
                if (fact < first.facts().get(fact)) {
                    lower.add(fact);
                }
            }
            pivot = lower.toIntArray();
            Arrays.sort(pivot);
            swaps.add(first);
            members.addAll(first.facts().keySet());
        }

        /** Takes a swap if it exchanges the pivot with facts that are new to the class, and moves nothing else. */
        boolean add(Swap swap) {
            if (swap.facts().size() != 2 * pivot.length) {
                return false;
            }
            int[] shared = pivot.clone();
            for (int i = 0; i < shared.length; i++) {
                if (swaps.size() == 1 && !swap.facts().containsKey(shared[i])) {
                    shared[i] = swaps.get(0).facts().get(shared[i]);
                }
                if (members.contains(swap.facts().getOrDefault(shared[i], shared[i]))) {
                    return false;
                }
            }
            pivot = shared;
            swaps.add(swap);
            members.addAll(swap.facts().keySet());
            return true;
        }

        int size() {
            return swaps.size() + 1;
        }

        /** The swap of the pivot, which is block 0, with another block. */
        Swap swapWith(int block) {
            return swaps.get(block - 1);
        }

        BlockClass build() {
            int[] facts = Arrays.copyOf(pivot, size() * pivot.length);
            for (int i = pivot.length; i < facts.length; i++) {
                facts[i] = swapWith(i / pivot.length).facts().get(pivot[i % pivot.length]);
            }
            return new BlockClass(size(), facts, colours);
        }
    }
}
