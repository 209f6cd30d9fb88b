package io.highwater.perf;

import static java.util.Objects.requireNonNull;

import io.highwater.perf.report.Checkpoints;
import io.highwater.perf.report.Pairing;
import io.highwater.perf.report.Report;
import io.highwater.perf.report.Results;
import io.highwater.perf.results.ResultsReader;
import io.highwater.perf.results.RunRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code highwater-perf report}. */
@Command(
        name = "report",
        sortOptions = false,
        description = "Prints the tables of an experiment as Markdown, and can write them as CSV and as an HTML page.",
        footer = {"%nExample:", "  highwater-perf report --baseline one --output report results.jsonl"})
final class ReportCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(paramLabel = "RESULTS", defaultValue = "results.jsonl", description = "Default: results.jsonl.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--baseline",
            paramLabel = "NAME",
            description = "What to compare with. Default: the first that solved a task.")
    private @Nullable String baseline;

    @Option(
            names = "--only",
            paramLabel = "NAME",
            description = "Report on this configuration; give it once for each. Default: all.")
    private List<String> only = new ArrayList<>();

    @Option(
            names = "--min-seconds",
            paramLabel = "TIME",
            converter = Units.Seconds.class,
            description = "Ratios count the tasks that ran at least this long. Default: 0.")
    private double minSeconds;

    @Option(
            names = "--clock",
            paramLabel = "wall|search|work",
            description = "Which time --min-seconds refers to. Default: wall.")
    private Pairing.Clock clock = Pairing.Clock.WALL;

    @Option(
            names = "--min-on",
            paramLabel = "both|baseline",
            description = "Which sides must have run for --min-seconds. Default: both.")
    private Pairing.Sides sides = Pairing.Sides.BOTH;

    @Option(
            names = "--at",
            paramLabel = "TIME",
            split = ",",
            converter = Units.Seconds.class,
            description = "Compare plan costs after these times. Default: round times up to the limit.")
    private List<Double> times = new ArrayList<>();

    @Option(
            names = "--baseline-at",
            paramLabel = "TIME",
            converter = Units.Seconds.class,
            description = "Compare them with the baseline's costs after this time. Default: its limit.")
    private @Nullable Double baselineSeconds;

    @Option(
            names = "--output",
            paramLabel = "DIR",
            description = "Also write report.md, report.html and a CSV file for each table here.")
    private @Nullable Path output;

    @Override
    public Integer call() throws IOException {
        List<RunRecord> records = new ArrayList<>();
        for (Path file : files) {
            records.addAll(ResultsReader.read(file));
        }
        Results results = new Results(records, only);
        String base = baseline == null ? results.defaultBaseline() : results.known(baseline);
        Report report = new Report(
                results, new Pairing(base, minSeconds, clock, sides), new Checkpoints(times, baselineSeconds));
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        out.print(report.markdown());
        out.flush();
        if (output != null) {
            report.writeTo(output);
        }
        return 0;
    }
}
