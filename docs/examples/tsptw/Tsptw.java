package tsptw;

import io.highwater.Dominance;
import io.highwater.Moves;
import io.highwater.Options;
import io.highwater.ProblemSearch;
import io.highwater.Result;
import io.highwater.SearchProblem;
import io.highwater.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.PrimitiveIterator;

/**
 * The travelling salesman problem with time windows: the shortest tour from the depot, place 0, that reaches each customer
 * within its window and returns. One who comes early waits. Dominance makes the search a series of ever wider beams.
 *
 * <p>The file has whole numbers: the number of places, the matrix of travel times, and each place's opening and closing time.
 */
public final class Tsptw implements SearchProblem<Tsptw.Tour, Integer> {
    /** Where the salesman is, and where he has still to go. That includes the depot until he is back. */
    record Position(int place, BitSet left) {}

    record Tour(Position position, int time) {}

    private final int places;
    private final int[][] travel;
    private final int[] opens;
    private final int[] closes;

    /** The time between two places by the fastest way, which may pass others. */
    private final int[][] fastest;

    // The shortest trip into each place, and out of it.
    private final int[] shortestIn;
    private final int[] shortestOut;

    Tsptw(PrimitiveIterator.OfInt numbers) {
        places = numbers.nextInt();
        travel = new int[places][places];
        fastest = new int[places][];
        for (int from = 0; from < places; from++) {
            Arrays.setAll(travel[from], to -> numbers.nextInt());
            fastest[from] = travel[from].clone();
        }
        opens = new int[places];
        closes = new int[places];
        for (int place = 0; place < places; place++) {
            opens[place] = numbers.nextInt();
            closes[place] = numbers.nextInt();
        }
        shortestIn = new int[places];
        shortestOut = new int[places];
        Arrays.fill(shortestIn, places > 1 ? Integer.MAX_VALUE : 0);
        Arrays.fill(shortestOut, places > 1 ? Integer.MAX_VALUE : 0);
        for (int from = 0; from < places; from++) {
            fastest[from][from] = 0;
            for (int to = 0; to < places; to++) {
                if (to != from) {
                    shortestIn[to] = Math.min(shortestIn[to], travel[from][to]);
                    shortestOut[from] = Math.min(shortestOut[from], travel[from][to]);
                }
            }
        }
        for (int via = 1; via < places; via++) {
            for (int[] row : fastest) {
                shortenThrough(via, row);
            }
        }
    }

    private void shortenThrough(int via, int[] row) {
        for (int to = 0; to < places; to++) {
            row[to] = Math.min(row[to], row[via] + fastest[via][to]);
        }
    }

    @Override
    public Tour start() {
        BitSet all = new BitSet(places);
        all.set(0, places);
        return new Tour(new Position(0, all), 0);
    }

    @Override
    public boolean isGoal(Tour tour) {
        return tour.position().left().isEmpty();
    }

    /** A move's label is the place that it goes to. */
    @Override
    public void successors(Tour tour, Moves<Tour, Integer> moves) {
        int here = tour.position().place();
        BitSet left = tour.position().left();
        int[] ahead = left.stream().toArray();
        for (int next : ahead) {
            int time = Math.max(tour.time() + travel[here][next], opens[next]);
            if ((next != 0 || ahead.length == 1) && canReachAll(ahead, next, time)) {
                BitSet rest = (BitSet) left.clone();
                rest.clear(next);
                moves.add(new Tour(new Position(next, rest), time), next, travel[here][next]);
            }
        }
    }

    private boolean canReachAll(int[] ahead, int from, int time) {
        for (int place : ahead) {
            if (time + fastest[from][place] > closes[place]) {
                return false;
            }
        }
        return true;
    }

    /** Each place that is left has to be entered. This one has to be left, and so has each customer. */
    @Override
    public double lowerBound(Tour tour) {
        BitSet left = tour.position().left();
        int in = 0;
        int out = 0;
        for (int place = left.nextSetBit(0); place >= 0; place = left.nextSetBit(place + 1)) {
            in += shortestIn[place];
            out += shortestOut[place == 0 ? tour.position().place() : place];
        }
        return Math.max(in, out);
    }

    /** At the same position, sooner is never worse. */
    @Override
    public Optional<Dominance<Tour>> dominance() {
        return Optional.of(Dominance.of(Tour::position, (one, other) -> one.time() <= other.time()));
    }

    public static void main(String[] args) throws IOException {
        if (args.length != 2) {
            System.err.println("usage: Tsptw THREADS FILE");
            System.exit(2);
        }
        String[] words = Files.readString(Path.of(args[1])).strip().split("\\s+");
        Tsptw problem =
                new Tsptw(Arrays.stream(words).mapToInt(Integer::parseInt).iterator());
        Options options = Options.builder()
                .optimal(true)
                .threads(Integer.parseInt(args[0]))
                .build();
        Result<Solution<Tour, Integer>> result = new ProblemSearch<>(problem, options)
                .run(better -> System.out.println("found " + (long) better.cost()));
        System.out.println(result);
        result.solution().ifPresent(solution -> {
            System.out.println("visit " + solution.moves());
            System.out.println("cost " + (long) solution.cost() + (result.optimal() ? ", proved optimal" : ""));
        });
    }
}
