package io.highwater.perf.plain;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A set of puzzles on each of which the plain search meets a number of states within some range. */
public enum Workload {
    DOZENS(500, 20, 70, 20, 1),
    THOUSANDS(150, 2_000, 6_000, 120, 1),
    MILLIONS(1, 3_000_000, 7_000_000, 400, 14);

    /** What a side's process did: its time as a whole, and that of its fastest pass. */
    public record Timing(Tally tally, double processSeconds, double passSeconds) {}

    private final int count;
    private final int fewestStates;
    private final int mostStates;
    private final int shuffles;
    private final int divisor;

    Workload(int count, int fewestStates, int mostStates, int shuffles, int divisor) {
        this.count = count;
        this.fewestStates = fewestStates;
        this.mostStates = mostStates;
        this.shuffles = shuffles;
        this.divisor = divisor;
    }

    /** Draws the puzzles for a side. They are the same each time. */
    public List<Board> boards(Side side) {
        SplittableRandom random = new SplittableRandom(1);
        List<Board> boards = new ArrayList<>();
        while (boards.size() < count) {
            Board board = Board.shuffled(shuffles, random);
            long states = side.rival() == Side.PLAIN_GREEDY
                    ? PlainSearch.greedy(board, divisor, mostStates).states()
                    : PlainSearch.aStar(board, mostStates).states();
            if (states >= fewestStates && states < mostStates) {
                boards.add(board);
            }
        }
        return boards;
    }

    /** Runs a side in a new JVM, whose only flag lets this jar's Agrona 2 at memory: for one pass, or for so long. */
    public Timing run(Side side, int threads, List<Board> boards, double seconds)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Side.class.getName(),
                side.name(),
                Integer.toString(threads),
                Integer.toString(divisor),
                Long.toString(Math.round(1000 * seconds))));
        boards.forEach(board -> command.add(Long.toString(board.cells())));
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        long[] numbers =
                process.inputReader().lines().mapToLong(Long::parseLong).toArray();
        if (process.waitFor() != 0) {
            throw new IOException("the search of " + side + " has failed");
        }
        return new Timing(
                new Tally(numbers[0], numbers[1]),
                (double) (System.nanoTime() - start) / 1e9,
                (double) numbers[2] / 1e9);
    }
}
