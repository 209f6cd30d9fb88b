package io.highwater.perf.plain;

import io.highwater.Codec;
import io.highwater.Moves;
import io.highwater.Options;
import io.highwater.ProblemSearch;
import io.highwater.Result;
import io.highwater.Search;
import io.highwater.SearchProblem;
import io.highwater.Solution;
import io.highwater.StateSpace;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The searches of {@link PlainSearch}, through the public API. */
final class LibrarySearch {
    private LibrarySearch() {}

    static Tally aStar(Board start, boolean hasCodec, Options.Builder options) {
        SearchProblem<Board, Integer> problem = new SearchProblem<>() {
            @Override
            public Board start() {
                return start;
            }

            @Override
            public boolean isGoal(Board board) {
                return board.cells() == Board.GOAL;
            }

            @Override
            public void successors(Board board, Moves<Board, Integer> moves) {
                int blank = Board.blank(board.cells());
                for (int from : Board.neighbours(blank)) {
                    moves.add(new Board(Board.slide(board.cells(), from, blank)), from, 1);
                }
            }

            @Override
            public double lowerBound(Board board) {
                return Board.manhattan(board.cells());
            }

            @Override
            public Optional<Codec<Board>> codec() {
                return hasCodec ? Optional.of(Codec.ofLong(Board::cells, Board::new)) : Optional.empty();
            }
        };
        Result<Solution<Board, Integer>> result =
                new ProblemSearch<>(problem, options.optimal(true).build()).run();
        return new Tally(
                result.statistics().evaluated(),
                result.solution().orElseThrow().moves().size());
    }

    static Tally greedy(Board start, int divisor, Options.Builder options) {
        StateSpace space = new StateSpace() {
            @Override
            public long[] initialState() {
                return new long[] {start.cells()};
            }

            @Override
            public boolean isGoal(long[] state) {
                return state[0] == Board.GOAL;
            }

            @Override
            public void successors(long[] state, Consumer<long[]> successors) {
                long cells = state[0];
                int blank = Board.blank(cells);
                for (int from : Board.neighbours(blank)) {
                    state[0] = Board.slide(cells, from, blank);
                    successors.accept(state);
                }
            }

            @Override
            public int heuristic(long[] state) {
                return Board.manhattan(state[0]) / divisor;
            }
        };
        Result<List<long[]>> result = new Search(space, options.build()).run();
        return new Tally(
                result.statistics().evaluated(), result.solution().orElseThrow().size() - 1L);
    }
}
