package io.highwater.perf;

import static java.util.Objects.requireNonNull;

import io.highwater.perf.plain.Board;
import io.highwater.perf.plain.Side;
import io.highwater.perf.plain.Workload;
import io.highwater.perf.plain.Workload.Timing;
import io.highwater.perf.report.Averages;
import io.highwater.perf.report.Markdown;
import io.highwater.perf.report.Table;
import io.highwater.perf.support.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code highwater-perf plain}. */
@Command(
        name = "plain",
        sortOptions = false,
        description =
                "Compares the library with a search on a PriorityQueue and a HashMap, on 15-puzzles, each in a JVM of its own"
                        + " without the launcher's flags.",
        footer = {"%nExample:", "  highwater-perf plain --sizes thousands --sides objects"})
final class PlainCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = "--sizes",
            split = ",",
            paramLabel = "SIZE",
            description = "The states of a search. Default: dozens,thousands,millions.")
    private List<Workload> sizes = List.of(Workload.values());

    @Option(
            names = "--sides",
            split = ",",
            paramLabel = "SIDE",
            description = "A* without a codec and with one, and the greedy Search. Default: objects,codec,state_space.")
    private List<Side> sides = List.of(Side.OBJECTS, Side.CODEC, Side.STATE_SPACE);

    @Option(names = "--rounds", paramLabel = "N", description = "Default: 3.")
    private int rounds = 3;

    @Option(
            names = "--time",
            paramLabel = "TIME",
            converter = Units.Seconds.class,
            description = "How long a warm JVM repeats the small searches. Default: 3s.")
    private double seconds = 3;

    /** A cold and a warm run of one side. A search of millions warms the JVM up by itself, and one run stands for both. */
    private record Runs(Timing cold, Timing warm) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (rounds < 1) {
            throw new UsageException("--rounds must be above 0");
        }
        Table table = new Table(
                "plain",
                "The library against a plain search",
                "The plain search's time over the library's, as the median of the rounds: for the whole process, and for the fastest"
                        + " pass in a warm JVM. The last figure is the library's states over the plain search's.",
                List.of("size", "side", "threads", "cold", "warm", "states"));
        for (Workload size : sizes) {
            for (Side rival : sides.stream().map(Side::rival).distinct().toList()) {
                compare(size, rival, table);
            }
        }
        requireNonNull(spec).commandLine().getOut().println(Markdown.of(table));
        return 0;
    }

    private void compare(Workload size, Side rival, Table table) throws IOException, InterruptedException {
        List<Board> boards = size.boards(rival);
        Map<Row, List<Speeds>> results = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            Runs plain = sample(size, rival, 1, boards);
            for (Side side :
                    sides.stream().filter(each -> each.rival() == rival).toList()) {
                for (int threads : new int[] {1, 0}) {
                    Runs ours = sample(size, side, threads, boards);
                    if (rival == Side.PLAIN_A_STAR
                            && ours.cold.tally().moves() != plain.cold.tally().moves()) {
                        throw new IllegalStateException("the two A* disagree on the optimum");
                    }
                    results.computeIfAbsent(new Row(side, threads), entry -> new ArrayList<>())
                            .add(Speeds.of(plain, ours));
                }
            }
        }
        results.forEach((entry, ratios) -> table.addRow(
                size.name().toLowerCase(Locale.ROOT),
                entry.side.name().toLowerCase(Locale.ROOT),
                entry.threads == 0 ? "default" : "1",
                Averages.median(ratios, Speeds::cold),
                Averages.median(ratios, Speeds::warm),
                Averages.median(ratios, Speeds::states)));
    }

    private record Row(Side side, int threads) {}

    private record Speeds(double cold, double warm, double states) {
        static Speeds of(Runs plain, Runs ours) {
            return new Speeds(
                    plain.cold.processSeconds() / ours.cold.processSeconds(),
                    plain.warm.passSeconds() / ours.warm.passSeconds(),
                    (double) ours.cold.tally().states()
                            / (double) plain.cold.tally().states());
        }
    }

    private Runs sample(Workload size, Side side, int threads, List<Board> boards)
            throws IOException, InterruptedException {
        Timing cold = size.run(side, threads, boards, 0);
        return new Runs(cold, size == Workload.MILLIONS ? cold : size.run(side, threads, boards, seconds));
    }
}
