package tiles;

import io.highwater.Codec;
import io.highwater.Moves;
import io.highwater.Options;
import io.highwater.ProblemSearch;
import io.highwater.Result;
import io.highwater.SearchProblem;
import io.highwater.Solution;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Solves an 8- or 15-puzzle in the fewest moves, by A* with the Manhattan distance. The tiles are given row by row, with 0
 * for the blank, and the goal is 0 1 2 and so on.
 */
public final class Tiles implements SearchProblem<Tiles.Board, Integer> {
    /** Four bits for each cell, which hold its tile. */
    record Board(long cells) {
        int tileAt(int cell) {
            return (int) (cells >>> (4 * cell)) & 15;
        }

        Board slide(int from, int blank) {
            long tile = tileAt(from);
            return new Board(cells - (tile << (4 * from)) + (tile << (4 * blank)));
        }

        static Board of(int[] tiles) {
            long cells = 0;
            for (int cell = 0; cell < tiles.length; cell++) {
                cells |= (long) tiles[cell] << (4 * cell);
            }
            return new Board(cells);
        }
    }

    private final Board start;
    private final Board goal;
    private final int[][] neighbours;

    /** At 16 x cell + tile, how far that cell is from the tile's own. The blank does not count. */
    private final int[] distances = new int[16 * 16];

    Tiles(int[] tiles, int side) {
        start = Board.of(tiles);
        goal = Board.of(IntStream.range(0, tiles.length).toArray());
        neighbours = new int[tiles.length][];
        for (int cell = 0; cell < tiles.length; cell++) {
            int here = cell;
            neighbours[cell] = IntStream.range(0, tiles.length)
                    .filter(other -> distance(here, other, side) == 1)
                    .toArray();
            for (int tile = 1; tile < tiles.length; tile++) {
                distances[16 * cell + tile] = distance(cell, tile, side);
            }
        }
    }

    private static int distance(int cell, int other, int side) {
        return Math.abs(cell / side - other / side) + Math.abs(cell % side - other % side);
    }

    @Override
    public Board start() {
        return start;
    }

    @Override
    public boolean isGoal(Board board) {
        return board.cells() == goal.cells();
    }

    /** A move's label is the tile that slides. */
    @Override
    public void successors(Board board, Moves<Board, Integer> moves) {
        int blank = 0;
        while (board.tileAt(blank) != 0) {
            blank++;
        }
        for (int from : neighbours[blank]) {
            moves.add(board.slide(from, blank), board.tileAt(from), 1);
        }
    }

    @Override
    public double lowerBound(Board board) {
        int sum = 0;
        for (int cell = 0; cell < 16; cell++) {
            sum += distances[16 * cell + board.tileAt(cell)];
        }
        return sum;
    }

    @Override
    public Optional<Codec<Board>> codec() {
        return Optional.of(Codec.ofLong(Board::cells, Board::new));
    }

    /** Each move swaps two cells and takes the blank one step, so the parity of swaps and steps together never changes. */
    private static boolean isSolvable(int[] tiles, int side) {
        int parity = 0;
        for (int cell = 0; cell < tiles.length; cell++) {
            parity += tiles[cell] == 0 ? distance(cell, 0, side) : 0;
            for (int before = 0; before < cell; before++) {
                parity += tiles[before] > tiles[cell] ? 1 : 0;
            }
        }
        return parity % 2 == 0;
    }

    public static void main(String[] args) {
        int[] tiles = Arrays.stream(args).skip(1).mapToInt(Integer::parseInt).toArray();
        int side = tiles.length == 9 ? 3 : 4;
        if (!Arrays.equals(
                Arrays.stream(tiles).sorted().toArray(),
                IntStream.range(0, side * side).toArray())) {
            System.err.println("usage: Tiles THREADS TILE...   with the tiles 0 to 8, or 0 to 15, in any order");
            System.exit(2);
        }
        if (!isSolvable(tiles, side)) {
            System.out.println("no solution");
            return;
        }
        Options options = Options.builder()
                .optimal(true)
                .threads(Integer.parseInt(args[0]))
                .build();
        Result<Solution<Board, Integer>> result = new ProblemSearch<>(new Tiles(tiles, side), options).run();
        System.out.println(result);
        result.solution().ifPresent(solution -> {
            System.out.println("slide " + solution.moves());
            System.out.println("cost " + (long) solution.cost() + (result.optimal() ? ", proved optimal" : ""));
        });
    }
}
