package io.highwater.internal.cli;

import io.highwater.Options;
import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Limits;
import io.highwater.internal.cli.options.Option;
import io.highwater.internal.cli.options.Output;
import io.highwater.internal.cli.options.SearchFlags;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.cli.report.Console;
import io.highwater.internal.cli.supervision.Clock;
import io.highwater.internal.cli.supervision.Pinning;
import io.highwater.internal.platform.AtomicFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options of {@code solve}, checked. */
record SolveSettings(
        Options options,
        Limits limits,
        AtomicFile planFile,
        @Nullable AtomicFile statsFile,
        @Nullable AtomicFile nearestFile,
        Pinning pinning) {
    static List<Option> declaredOptions() {
        List<Option> options = new ArrayList<>(SearchFlags.OPTIONS);
        options.addAll(Pinning.OPTIONS);
        options.addAll(Limits.OPTIONS);
        options.add(Option.value("--plan-file", "FILE", "Where to write the plan; - is stdout. Default: sas_plan."));
        options.add(Option.flag("--each-plan", "With --plan-file -: print every plan of --anytime or --optimal."));
        options.add(Option.flag("--popf", "Print the best plan as POPF does, and nothing else, on stdout."));
        options.add(Option.value("--stats-json", "FILE", "Also write the statistics as JSON; - is stdout."));
        options.add(Option.value(
                "--nearest-steps", "FILE", "Without a plan: write the steps to the state that came nearest."));
        options.addAll(Console.OPTIONS);
        return options;
    }

    static SolveSettings of(Arguments arguments, List<Path> inputs, Console console, Clock clock)
            throws UsageException {
        boolean asPopf = arguments.has("--popf");
        if (asPopf
                && (arguments.has("--plan-file")
                        || arguments.has("--each-plan")
                        || "-".equals(arguments.text("--stats-json")))) {
            throw new UsageException(
                    "--popf has stdout to itself, so it cannot go with --plan-file, --each-plan or --stats-json -");
        }
        AtomicFile planFile = Output.of(arguments, "--plan-file", asPopf ? "-" : "sas_plan", inputs);
        List<Path> taken = new ArrayList<>(inputs);
        taken.add(planFile.path());
        AtomicFile statsFile = arguments.has("--stats-json") ? Output.of(arguments, "--stats-json", "", taken) : null;
        AtomicFile nearestFile = null;
        if (arguments.has("--nearest-steps")) {
            boolean isStdoutTaken = planFile.isStdout();
            if (statsFile != null) {
                taken.add(statsFile.path());
                isStdoutTaken |= statsFile.isStdout();
            }
            nearestFile = Output.of(arguments, "--nearest-steps", "", taken);
            if (nearestFile.isStdout() && isStdoutTaken) {
                throw new UsageException("--nearest-steps cannot share stdout with the plan or the statistics");
            }
        }
        if ("-".equals(arguments.text("--stats-json"))) {
            if ("-".equals(arguments.text("--plan-file"))) {
                throw new UsageException("--plan-file and --stats-json cannot both have stdout");
            }
            console.sendResultsToStderr();
        } else if (asPopf) {
            console.sendResultsToStderr();
        } else if (planFile.isStdout()) {
            console.commentResults();
        }
        Pinning pinning = Pinning.of(arguments, console);
        Limits limits = Limits.of(arguments);
        // The limits are the whole process's, and the watchdog enforces them. The planner only plans by them.
        Options options = SearchFlags.read(arguments)
                .threads(pinning.threads())
                .timeLimit(limits.timeAfter(clock.seconds()))
                .memoryLimit(limits.searchBytes())
                .build();
        return new SolveSettings(options, limits, planFile, statsFile, nearestFile, pinning);
    }
}
