package io.highwater.perf.plain;

import io.highwater.Options;

/** One way to solve the puzzles. As a program, it solves some in a JVM of its own, and prints what that came to. */
public enum Side {
    PLAIN_A_STAR,
    OBJECTS,
    CODEC,
    PLAIN_GREEDY,
    STATE_SPACE;

    /** The plain search of the same kind. */
    public Side rival() {
        return this == PLAIN_GREEDY || this == STATE_SPACE ? PLAIN_GREEDY : PLAIN_A_STAR;
    }

    /** Solves a puzzle, on so many threads, or with 0 on the default number. The divisor is for the greedy search. */
    Tally solve(Board board, int divisor, int threads) {
        return switch (this) {
            case PLAIN_A_STAR -> PlainSearch.aStar(board, Integer.MAX_VALUE);
            case PLAIN_GREEDY -> PlainSearch.greedy(board, divisor, Integer.MAX_VALUE);
            case OBJECTS, CODEC -> LibrarySearch.aStar(board, this == CODEC, options(threads));
            case STATE_SPACE -> LibrarySearch.greedy(board, divisor, options(threads));
        };
    }

    private static Options.Builder options(int threads) {
        return threads == 0 ? Options.builder() : Options.builder().threads(threads);
    }

    /**
     * Takes {@code SIDE THREADS DIVISOR MILLISECONDS BOARD...}. It solves the boards once, or again and again for so long, and
     * prints the states and moves of the last pass and the nanoseconds of the fastest.
     */
    public static void main(String[] args) {
        Side side = valueOf(args[0]);
        int threads = Integer.parseInt(args[1]);
        int divisor = Integer.parseInt(args[2]);
        long end = System.nanoTime() + 1_000_000 * Long.parseLong(args[3]);
        long[] boards = new long[args.length - 4];
        for (int i = 0; i < boards.length; i++) {
            boards[i] = Long.parseLong(args[4 + i]);
        }
        long fastest = Long.MAX_VALUE;
        Tally tally;
        do {
            long start = System.nanoTime();
            tally = Tally.NOTHING;
            for (long board : boards) {
                tally = tally.plus(side.solve(new Board(board), divisor, threads));
            }
            fastest = Math.min(fastest, System.nanoTime() - start);
        } while (System.nanoTime() - end < 0);
        System.out.println(tally.states());
        System.out.println(tally.moves());
        System.out.println(fastest);
    }
}
