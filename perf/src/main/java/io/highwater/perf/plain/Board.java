package io.highwater.perf.plain;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A position of the 15-puzzle, with four bits for each cell. Every side of the comparison runs this same code. */
public record Board(long cells) {
    static final long GOAL = 0xFEDCBA9876543210L;

    private static final int SIDE = 4;
    private static final int CELLS = SIDE * SIDE;
    private static final int[][] NEIGHBOURS = new int[CELLS][];

    /** At 16 x cell + tile, how far that cell is from the tile's own. */
    private static final int[] DISTANCES = new int[CELLS * CELLS];

    static {
        for (int cell = 0; cell < CELLS; cell++) {
            int[] near = new int[CELLS];
            int count = 0;
            for (int other = 0; other < CELLS; other++) {
                int distance = Math.abs(cell / SIDE - other / SIDE) + Math.abs(cell % SIDE - other % SIDE);
                DISTANCES[CELLS * cell + other] = other == 0 ? 0 : distance;
                near[count] = other;
                count += distance == 1 ? 1 : 0;
            }
            NEIGHBOURS[cell] = Arrays.copyOf(near, count);
        }
    }

    /** The position after so many random moves from the goal. */
    static Board shuffled(int moves, SplittableRandom random) {
        long cells = GOAL;
        for (int move = 0; move < moves; move++) {
            int blank = blank(cells);
            cells = slide(cells, NEIGHBOURS[blank][random.nextInt(NEIGHBOURS[blank].length)], blank);
        }
        return new Board(cells);
    }

    static int blank(long cells) {
        int cell = 0;
        while (tileAt(cells, cell) != 0) {
            cell++;
        }
        return cell;
    }

    static int[] neighbours(int cell) {
        return NEIGHBOURS[cell];
    }

    static long slide(long cells, int from, int blank) {
        long tile = tileAt(cells, from);
        return cells - (tile << (4 * from)) + (tile << (4 * blank));
    }

    static int manhattan(long cells) {
        int sum = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            sum += DISTANCES[CELLS * cell + tileAt(cells, cell)];
        }
        return sum;
    }

    private static int tileAt(long cells, int cell) {
        return (int) (cells >>> (4 * cell)) & 15;
    }

    /** A record's own would fold the halves together, and boards would collide in the plain search's table. */
    @Override
    public int hashCode() {
        return (int) ((cells * 0x9E3779B97F4A7C15L) >>> Integer.SIZE);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Board that && cells == that.cells;
    }
}
