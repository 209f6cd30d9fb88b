package io.highwater.internal.cli;

import io.highwater.internal.ground.Grounder;
import io.highwater.internal.ground.Grounding;
import io.highwater.internal.input.InputException;
import io.highwater.internal.lifted.LiftedTask;
import io.highwater.internal.planner.Planner;
import io.highwater.internal.planner.Solution;
import io.highwater.internal.platform.AtomicFile;
import io.highwater.internal.platform.ProcessInfo;
import io.highwater.internal.search.Outcome;
import io.highwater.internal.search.Statistics;
import io.highwater.internal.task.Task;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code highwater solve}. Once a plan is written, the run counts as solved, whatever ends it. */
final class SolveCommand implements Supervisor.Job, Planner.Host {
    private final Console console;
    private final Clock clock;
    private final TaskFiles files;
    private final SolveSettings settings;

    // How far the run is, for the supervisor.
    private volatile @Nullable Task task;
    private volatile @Nullable Planner planner;

    // Guarded by this, so that the plan file and the report always agree.
    private @Nullable Solution best;
    private boolean reported;

    SolveCommand(ParseResult arguments, Console console, Clock clock) throws UsageException, InputException {
        this.console = console;
        this.clock = clock;
        List<Path> inputs = Options.files(arguments);
        files = new TaskFiles(inputs);
        settings = SolveSettings.of(arguments, inputs, console);
    }

    static CommandSpec spec() {
        CommandSpec command = Options.command(
                "solve",
                "[DOMAIN.pddl] PROBLEM.pddl | TASK.sas | -",
                "Find a plan. Any file may be gzipped; - is SAS+ on stdin.");
        SolveSettings.addOptionsTo(command);
        command.usageMessage()
                .footer(
                        "%nExamples:",
                        "  highwater solve domain.pddl problem.pddl",
                        "  highwater solve problem.pddl --anytime --time-limit 30s",
                        "  highwater solve task.sas.gz --search puhf3 --threads 8 --pin --time-limit 5m");
        return command;
    }

    int run() throws InputException {
        Supervisor supervisor = new Supervisor(settings.limits(), clock, console, this);
        supervisor.start();
        try {
            Outcome outcome = solve();
            supervisor.conclude();
            return supervisor.exitCode(finish(outcome), 0);
        } catch (OutOfMemoryError e) {
            supervisor.outOfHeap();
            throw e;
        } catch (RuntimeException | Error e) {
            supervisor.conclude();
            finish(Outcome.FAILED);
            throw e;
        }
    }

    private Outcome solve() throws InputException {
        LiftedTask lifted = files.isSas() ? null : files.readPddl(console);
        Task ground = lifted == null ? files.readSas() : ground(lifted);
        task = ground;
        console.note("Task: " + ground.variables().count() + " variables, "
                + ground.operators().count() + " operators, " + ground.axioms().count() + " axioms ("
                + Clock.format(clock.seconds()) + "s).");
        Planner started = new Planner(ground, lifted, settings.planner(), this);
        planner = started;
        return started.run();
    }

    private Task ground(LiftedTask lifted) throws InputException {
        Grounding grounding = Grounder.ground(lifted, console::warn);
        if (grounding.unreachableGoal() != null) {
            console.explain(grounding.unreachableGoal());
        }
        return grounding.task();
    }

    @Override
    public synchronized void onPlan(Solution solution) {
        if (reported) {
            return;
        }
        AtomicFile file = settings.planFile();
        try {
            file.write(out -> out.write(solution.text().getBytes(StandardCharsets.UTF_8)));
            console.note("Plan of cost " + solution.cost() + " written to " + file.path() + " ("
                    + Clock.format(clock.seconds()) + "s).");
        } catch (IOException e) {
            console.warn("cannot write " + file.path() + " (" + e.getMessage() + "), so the plan goes to stdout");
            console.result(solution.text());
        }
        best = solution;
    }

    @Override
    public void warn(String message) {
        console.warn(message);
    }

    @Override
    public void onWorkerStart(int worker) {
        settings.pinning().bind(worker);
    }

    /** Under a limit, this first gives back the heap that preparing the task needed. */
    @Override
    public long memoryBudget() {
        long limit = settings.limits().bytes();
        if (Runtime.getRuntime().totalMemory() > limit / 4) {
            System.gc();
        }
        if (ProcessInfo.measuresMemory()) {
            return limit;
        }
        return Math.min(limit, ProcessInfo.affordableBytes()) - ProcessInfo.residentBytes();
    }

    @Override
    public double secondsLeft() {
        return settings.limits().seconds() - clock.seconds();
    }

    @Override
    public boolean isTranslating() {
        return task == null && !files.isSas();
    }

    @Override
    public String progress() {
        Statistics now = statistics();
        if (now.seconds() > 0) {
            return Report.progress(now);
        }
        return task != null ? "preparing the search" : files.isSas() ? "reading" : "translating";
    }

    @Override
    public synchronized Outcome finish(Outcome cause) {
        Planner running = planner;
        if (running != null) {
            running.stop(cause);
        }
        reported = true;
        Outcome outcome = best == null || cause == Outcome.FAILED ? cause : Outcome.SOLVED;
        Report report =
                new Report(outcome, task, statistics(), best, clock.seconds(), ProcessInfo.peakResidentBytes() >> 10);
        console.result(report.text());
        AtomicFile file = settings.statsFile();
        try {
            if (file != null) {
                file.write(out -> StatsJson.write(settings.planner(), report, out));
            }
        } catch (IOException e) {
            console.warn("cannot write the statistics file: " + e.getMessage());
        }
        return outcome;
    }

    private Statistics statistics() {
        Planner running = planner;
        return running == null ? Statistics.NONE : running.statistics();
    }
}
