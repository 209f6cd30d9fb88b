package io.highwater.internal.cli;

import io.highwater.Listener;
import io.highwater.Outcome;
import io.highwater.Plan;
import io.highwater.Planner;
import io.highwater.Result;
import io.highwater.Statistics;
import io.highwater.TaskException;
import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Syntax;
import io.highwater.internal.cli.options.TaskFiles;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.cli.report.BoundNotes;
import io.highwater.internal.cli.report.Console;
import io.highwater.internal.cli.report.EndCause;
import io.highwater.internal.cli.report.ExitCode;
import io.highwater.internal.cli.report.Failure;
import io.highwater.internal.cli.report.PlanDelivery;
import io.highwater.internal.cli.report.Report;
import io.highwater.internal.cli.report.ReportBuilder;
import io.highwater.internal.cli.report.StatsJson;
import io.highwater.internal.cli.supervision.Clock;
import io.highwater.internal.cli.supervision.Restart;
import io.highwater.internal.cli.supervision.Watchdog;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.plans.PlanWriter;
import io.highwater.internal.platform.AtomicFile;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** {@code highwater solve}. Once a plan is written, the run counts as solved, whatever ends it, unless it has to be optimal. */
final class SolveCommand implements Watchdog.Job, Listener {
    /** How long a limit or a signal waits for a proof that there is no plan, which the planner may be explaining. */
    private static final long PROOF_MILLIS = 50;

    private final Arguments arguments;
    private final List<Path> inputs;
    private final Console console;
    private final Clock clock;
    private final TaskFiles files;
    private final SolveSettings settings;
    private final PlanDelivery delivery;
    private final BoundNotes boundNotes;
    private final Planner planner;
    private final ReportBuilder reportBuilder = new ReportBuilder();

    /** Opens when the planner has returned that there is no plan. */
    private final CountDownLatch refuted = new CountDownLatch(1);

    /** Whether the report is printed. No plan is delivered afterwards, so the two agree. Guarded by this. */
    private boolean reported;

    SolveCommand(Arguments arguments, Console console, Clock clock) throws UsageException, InputException {
        this.arguments = arguments;
        this.console = console;
        this.clock = clock;
        inputs = arguments.files();
        files = new TaskFiles(inputs);
        settings = SolveSettings.of(arguments, inputs, console, clock);
        delivery = new PlanDelivery(
                settings.planFile(),
                settings.options(),
                arguments.has("--popf")
                        ? PlanDelivery.Printing.AS_POPF
                        : arguments.has("--each-plan") ? PlanDelivery.Printing.EACH : PlanDelivery.Printing.SOME,
                console);
        boundNotes = new BoundNotes(console::note);
        planner = new Planner(files.task(), settings.options(), this);
    }

    static Syntax syntax() {
        return new Syntax(
                "solve",
                "[DOMAIN.pddl] PROBLEM.pddl | TASK.sas | -",
                "Find a plan. Any file may be gzipped; - is SAS+ on stdin.",
                SolveSettings.declaredOptions(),
                List.of(
                        "domain.pddl problem.pddl",
                        "problem.pddl --anytime --time-limit 30s",
                        "problem.pddl --optimal",
                        "task.sas.gz --search puhf3 --threads 8 --pin --time-limit 5m"));
    }

    int run() throws TaskException {
        Watchdog watchdog = new Watchdog(settings.limits(), clock, console, this);
        watchdog.start();
        try {
            Result<Plan> result = planner.solve();
            if (result.outcome() == Outcome.UNSOLVABLE) {
                refuted.countDown();
            }
            watchdog.claimReport();
            EndCause cause = ReportBuilder.causeOfEnd(result);
            if (cause == EndCause.OUT_OF_MEMORY && result.solution().isEmpty()) {
                Restart.withLargerHeap(arguments, inputs, console);
            }

            return report(cause, result.optimal(), 0);
        } catch (OutOfMemoryError e) {
            watchdog.outOfHeap();
            throw e;
        } catch (RuntimeException | Error e) {
            watchdog.claimReport();
            finish(EndCause.FAILED, 0);
            throw e;
        } finally {
            watchdog.close();
        }
    }

    @Override
    public void onGrounded(int variables, int operators, int axioms) {
        reportBuilder.setSize(variables, operators);
        console.note("Task: " + variables + " variables, " + operators + " operators, " + axioms + " axioms ("
                + Report.formatSeconds(clock.seconds()) + "s).");
    }

    @Override
    public void onLiftedSearch() {
        reportBuilder.noteLiftedSearch();
        console.note("Task: searched without grounding all of it (" + Report.formatSeconds(clock.seconds()) + "s).");
    }

    @Override
    public synchronized void onPlan(Plan plan) {
        double seconds = clock.seconds();
        if (!reported && reportBuilder.add(plan, seconds)) {
            delivery.deliver(plan, seconds);
        }
    }

    @Override
    public synchronized void onProgress(Statistics now) {
        delivery.printIfDue(clock.seconds());
        if (!reported) {
            boundNotes.printIfDue(clock.seconds());
        }
    }

    @Override
    public synchronized void onLowerBound(double bound) {
        if (!reported) {
            boundNotes.raise(bound, clock.seconds());
        }
    }

    @Override
    public void onWarning(String message) {
        console.warn(message);
    }

    /** Pins the worker. If the heap exceeds a quarter of the memory limit, worker 0 first shrinks it by a collection. */
    @Override
    public void onWorkerStart(int worker) {
        if (worker == 0
                && Runtime.getRuntime().totalMemory() > settings.limits().bytes() / 4) {
            System.gc();
        }
        settings.pinning().bind(worker);
    }

    @Override
    public String progress() {
        Statistics now = planner.statistics();
        if (!now.searchTime().isZero()) {
            return Report.progress(now, reportBuilder.best(), planner.lowerBound());
        }
        return reportBuilder.hasTask() ? "preparing the search" : files.isSas() ? "reading" : "translating";
    }

    @Override
    public int finish(EndCause cause, int signal) {
        planner.cancel();
        // The interrupt keeps the replay of that plan short.
        Thread.currentThread().interrupt();
        try {
            // There may be a plan that is still being shortened, or that the listener has not heard of yet.
            planner.bestPlan().ifPresent(this::onPlan);
        } catch (RuntimeException | OutOfMemoryError e) {
            console.warn("the latest plan is lost: " + Failure.of(e).message());
        } finally {
            Thread.interrupted();
        }
        return report(reportBuilder.best() == null && isRefuted() ? EndCause.UNSOLVABLE : cause, false, signal);
    }

    private boolean isRefuted() {
        try {
            return refuted.await(PROOF_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    @Override
    public int abandon(EndCause cause, int signal) {
        settings.planFile().discardDraft();
        boolean isSolved = delivery.hasDelivered() && !settings.options().optimal();
        return isSolved ? ExitCode.SUCCESS : ExitCode.of(cause, isTranslating(), signal);
    }

    private boolean isTranslating() {
        return !reportBuilder.hasTask() && !files.isSas();
    }

    private synchronized int report(EndCause cause, boolean optimal, int signal) {
        reported = true;
        delivery.flush();
        Report.Proof proof = new Report.Proof(
                settings.options().optimal(), settings.options().anytime(), optimal, planner.lowerBound());
        if (reportBuilder.best() == null && cause != EndCause.FAILED) {
            planner.explanation().ifPresent(console::explain);
            planner.nearestSteps().ifPresent(this::writeNearestSteps);
        }
        Report report = reportBuilder.report(cause, proof, planner.statistics(), clock.seconds());
        boolean translating = isTranslating() && !report.lacksProof();
        int code = delivery.hasFailed()
                ? ExitCode.USAGE
                : report.exitCode(translating, ExitCode.of(EndCause.CANCELLED, false, signal));
        console.result(report.text(!delivery.announces(), settings.options().heuristic())
                + Report.exitLine(translating, code));
        AtomicFile file = settings.statsFile();
        try {
            if (file != null) {
                file.write(out -> StatsJson.write(settings.options(), report, out));
            }
        } catch (IOException e) {
            console.warn("cannot write the statistics file: " + e.getMessage());
        }
        return code;
    }

    private void writeNearestSteps(List<String> steps) {
        AtomicFile file = settings.nearestFile();
        try {
            if (file != null) {
                file.write(out -> {
                    Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
                    PlanWriter.writeUnfinished(steps, text);
                    text.flush();
                });
            }
        } catch (IOException e) {
            console.warn("cannot write the nearest steps: " + e.getMessage());
        }
    }
}
