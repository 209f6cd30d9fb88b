package io.highwater.internal.planning.classical.pruning.symmetry;

import io.highwater.internal.planning.classical.pruning.Rows;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;

/**
 * The blocks of a class, sorted by their <em>pattern</em> in a state: the columns whose facts hold. Patterns are
 * compared first by the colours of those facts, which no symmetry of another class changes.
 */
final class BlockOrder implements IntComparator {
    private final BlockClass blocks;
    private final int words;
    private final long[] patterns;
    private final long[] colours;
    private final int[] order;
    private final int[] spare;
    private boolean stale = true;
    private boolean inPlace;

    /** Starts with no fact holding. */
    BlockOrder(BlockClass blocks) {
        this.blocks = blocks;
        words = Rows.words(blocks.width);
        patterns = new long[blocks.size * words];
        colours = new long[blocks.size];
        order = new int[blocks.size];
        spare = new int[blocks.size];
    }

    /** Notes that a fact has come to hold, or ceased to. */
    void flip(int block, int column) {
        patterns[block * words + (column >> 6)] ^= 1L << column;
        boolean holds = (patterns[block * words + (column >> 6)] & 1L << column) != 0;
        colours[block] += holds ? blocks.colours[column] : -blocks.colours[column];
        stale = true;
    }

    /** Sorts the blocks, equal ones by number, and says whether any is out of its place. */
    boolean sort() {
        if (stale) {
            stale = false;
            inPlace = true;
            for (int block = 0; block < order.length; block++) {
                order[block] = block;
                spare[block] = block;
                inPlace = inPlace && (block == 0 || compare(block - 1, block) <= 0);
            }
            if (!inPlace) {
                IntArrays.mergeSort(order, 0, order.length, this, spare);
            }
        }
        return !inPlace;
    }

    /** Gives 0 exactly if the patterns are equal, so that swapping the blocks fixes the state. */
    @Override
    public int compare(int block, int other) {
        int result = Long.compare(colours[block], colours[other]);
        for (int word = 0; result == 0 && word < words; word++) {
            result = Long.compare(patterns[block * words + word], patterns[other * words + word]);
        }
        return result;
    }

    int size() {
        return order.length;
    }

    int blockAt(int place) {
        return order[place];
    }

    /** Lists the facts that the state gains if each block takes the pattern of the one that sorts to its place. */
    void gainsOfSorting(IntArrayList gains) {
        gains.clear();
        for (int place = 0; place < order.length; place++) {
            for (int word = 0; word < words; word++) {
                long bits = patterns[order[place] * words + word] & ~patterns[place * words + word];
                for (; bits != 0; bits &= bits - 1) {
                    gains.add(blocks.facts[place * blocks.width + 64 * word + Long.numberOfTrailingZeros(bits)]);
                }
            }
        }
    }
}
