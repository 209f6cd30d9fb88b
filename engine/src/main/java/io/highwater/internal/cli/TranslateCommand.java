package io.highwater.internal.cli;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Limits;
import io.highwater.internal.cli.options.Option;
import io.highwater.internal.cli.options.Output;
import io.highwater.internal.cli.options.Syntax;
import io.highwater.internal.cli.options.TaskFiles;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.cli.report.Console;
import io.highwater.internal.cli.report.EndCause;
import io.highwater.internal.cli.report.ExitCode;
import io.highwater.internal.cli.report.Report;
import io.highwater.internal.cli.supervision.Clock;
import io.highwater.internal.cli.supervision.Watchdog;
import io.highwater.internal.planning.classical.pruning.mutexes.Pruning;
import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.grounding.GroundingProgress;
import io.highwater.internal.planning.grounding.GroundingResult;
import io.highwater.internal.planning.grounding.encoding.CostScale;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.sas.SasWriter;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.platform.AtomicFile;
import io.highwater.internal.platform.ProcessInfo;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/** {@code highwater translate}. */
final class TranslateCommand implements Watchdog.Job {
    private static final int GZIP_BUFFER_BYTES = 1 << 16;

    private final Console console;
    private final Clock clock;
    private final TaskFiles files;
    private final Limits limits;
    private final AtomicFile sasFile;
    private final boolean prune;
    private final GroundingProgress translation = new GroundingProgress();

    TranslateCommand(Arguments arguments, Console console, Clock clock) throws UsageException, InputException {
        this.console = console;
        this.clock = clock;
        List<Path> inputs = arguments.files();
        files = new TaskFiles(inputs);
        limits = Limits.of(arguments);
        prune = arguments.has("--prune") && arguments.isOn("prune");
        sasFile = Output.of(arguments, "--sas-file", "output.sas", inputs);
        if (sasFile.isStdout()) {
            console.sendResultsToStderr();
        }
    }

    static Syntax syntax() {
        List<Option> options = new ArrayList<>();
        options.add(Option.value(
                "--sas-file",
                "FILE",
                "Where to write the task, gzipped if it ends in .gz; - is stdout. Default: output.sas."));
        options.add(Option.flag("--prune", "Leave out the operators that h^2 shows no plan to use."));
        options.add(Option.flag("--no-prune", "Keep them (the default)."));
        options.addAll(Limits.OPTIONS);
        options.addAll(Console.OPTIONS);
        return new Syntax(
                "translate",
                "[DOMAIN.pddl] PROBLEM.pddl",
                "Ground a PDDL task to SAS+.",
                options,
                List.of("domain.pddl problem.pddl --sas-file task.sas"));
    }

    int run() throws InputException, UsageException {
        Watchdog watchdog = new Watchdog(limits, clock, console, this);
        watchdog.start();
        try {
            GroundingResult grounding = Grounder.ground(
                    files.readPddl(console::warn),
                    console::warn,
                    translation,
                    Runtime.getRuntime().availableProcessors());
            if (grounding.unreachableGoal() != null) {
                console.explain(grounding.unreachableGoal().text());
            }
            if (!grounding.openActions().isEmpty()) {
                console.warn("operators of " + String.join(", ", grounding.openActions())
                        + " have a parameter's name in place of an object that depends on the state;"
                        + " solve the PDDL task to get a plan with objects");
            }
            CostScale scale = grounding.costScale();
            if (scale.factor() != 1 || !scale.exact()) {
                console.warn(
                        "SAS+ has only whole costs, so each is multiplied by " + scale.factor()
                                + (scale.exact() ? "" : " and rounded up")
                                + "; divide the cost of a plan for the SAS+ task by that, or validate the plan against the PDDL");
            }
            SasTask task = prune ? pruned(grounding.task()) : grounding.task();
            write(task);
            watchdog.claimReport();
            console.result("Variables: " + task.variables().count() + "\nOperators: "
                    + task.operators().count()
                    + "\nAxioms: " + task.axioms().count()
                    + (scale.factor() == 1 ? "" : "\nCost factor: " + scale.factor()) + "\nTotal time: "
                    + Report.formatSeconds(clock.seconds())
                    + "s\nPeak memory: " + (ProcessInfo.peakResidentBytes() >> 10) + " KB\n");
            return ExitCode.SUCCESS;
        } catch (OutOfMemoryError e) {
            watchdog.outOfHeap();
            throw e;
        } finally {
            watchdog.close();
        }
    }

    private SasTask pruned(SasTask task) {
        Pruning pruning = Pruning.of(task, Pruning.THOROUGH);
        if (pruning.isUnsolvable()) {
            console.explain("Pruning has shown that there is no plan, so the task is written without operators.");
        } else if (!pruning.isFinished()) {
            console.warn("the task is too large to prune in full");
        }
        return pruning.task();
    }

    private void write(SasTask task) throws UsageException {
        boolean gzip = sasFile.path().toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        try {
            sasFile.write(out -> {
                try (OutputStream sink = gzip ? new GZIPOutputStream(out, GZIP_BUFFER_BYTES) : out) {
                    SasWriter.write(task, sink);
                }
            });
        } catch (IOException e) {
            throw new UsageException("cannot write " + sasFile.path() + ": " + e.getMessage());
        }
    }

    @Override
    public String progress() {
        return "translating";
    }

    @Override
    public int finish(EndCause cause, int signal) {
        int code = abandon(cause, signal);
        console.result(Report.headline(cause) + "\n" + Report.exitLine(true, code));
        String largest = cause == EndCause.CANCELLED ? null : translation.describe();
        if (largest != null) {
            console.explain(largest);
        }
        return code;
    }

    @Override
    public int abandon(EndCause cause, int signal) {
        sasFile.discardDraft();
        return ExitCode.of(cause, true, signal);
    }
}
