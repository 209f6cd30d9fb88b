package io.highwater.internal.planning.classical.pruning.symmetry;

import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * What swaps do to operators. Blocks are numbered across all classes. An operator has a <em>use</em> for each block
 * that it mentions: that block, and where in {@link #images} its line begins. A line has an entry for each block of the
 * class, which is the operator's image when the two are swapped. Operators that differ only in their one block of a
 * class share a line.
 */
final class OperatorImages {
    /** Leaves out unshared lines once they take this many entries for each operator, which only filters less. */
    private static final int MAX_ENTRIES_PER_OPERATOR = 32;

    /** For each operator, its uses as pairs of block and line. */
    final IntLists uses;

    final int[] images;

    private OperatorImages(IntLists uses, int[] images) {
        this.uses = uses;
        this.images = images;
    }

    static OperatorImages none(int operatorCount) {
        return new OperatorImages(new IntLists.Pairs().group(operatorCount), new int[0]);
    }

    static OperatorImages of(
            List<BlockClass.Builder> swaps, List<BlockClass> classes, Structure structure, int operatorCount) {
        IntLists.Pairs uses = new IntLists.Pairs();
        IntArrayList images = new IntArrayList();
        int firstBlock = 0;
        for (int c = 0; c < classes.size(); c++) {
            BlockClass blocks = classes.get(c);
            int[][] users = new int[blocks.size][];
            Int2IntOpenHashMap blockCounts = new Int2IntOpenHashMap();
            for (int block = 0; block < blocks.size; block++) {
                users[block] = structure.relationsOf(blocks.line(block));
                for (int relation : users[block]) {
                    blockCounts.addTo(relation, 1);
                }
            }
            Int2IntMap sharedLines = new Int2IntOpenHashMap();
            for (int block = 0; block < blocks.size; block++) {
                for (int operator : users[block]) {
                    boolean shared = blockCounts.get(operator) == 1;
                    if (operator >= operatorCount
                            || (!shared && images.size() / MAX_ENTRIES_PER_OPERATOR > operatorCount)) {
                        continue;
                    }
                    int onPivot = swapWithPivot(swaps.get(c), block, operator);
                    int line = shared ? sharedLines.getOrDefault(onPivot, images.size()) : images.size();
                    if (line == images.size()) {
                        addLine(swaps.get(c), block, operator, images);
                        if (shared) {
                            sharedLines.put(onPivot, line);
                        }
                    }
                    uses.add(operator, firstBlock + block);
                    uses.add(operator, line);
                }
            }
            firstBlock += blocks.size;
        }
        return new OperatorImages(uses.group(operatorCount), images.toIntArray());
    }

    /** With (i j) for a swap and 0 for the pivot, (i j) = (0 i)(0 j)(0 i) if i, j and 0 all differ. */
    private static void addLine(BlockClass.Builder swaps, int block, int operator, IntArrayList images) {
        int onPivot = swapWithPivot(swaps, block, operator);
        for (int other = 0; other < swaps.size(); other++) {
            if (other == block) {
                images.add(operator);
            } else if (other == 0) {
                images.add(onPivot);
            } else {
                images.add(swapWithPivot(swaps, block, swapWithPivot(swaps, other, onPivot)));
            }
        }
    }

    private static int swapWithPivot(BlockClass.Builder swaps, int block, int operator) {
        return block == 0 ? operator : swaps.swapWith(block).imageOfOperator(operator);
    }
}
