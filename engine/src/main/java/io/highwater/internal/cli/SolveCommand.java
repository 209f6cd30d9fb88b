package io.highwater.internal.cli;

import io.highwater.internal.ground.Grounder;
import io.highwater.internal.ground.Grounding;
import io.highwater.internal.heuristics.Heuristics;
import io.highwater.internal.input.InputException;
import io.highwater.internal.lifted.LiftedTask;
import io.highwater.internal.planner.PlanningProblem;
import io.highwater.internal.planner.Solution;
import io.highwater.internal.planning.PackedTask;
import io.highwater.internal.platform.AtomicFile;
import io.highwater.internal.platform.ProcessInfo;
import io.highwater.internal.search.Outcome;
import io.highwater.internal.search.Search;
import io.highwater.internal.search.SearchOptions;
import io.highwater.internal.search.SearchResult;
import io.highwater.internal.search.Statistics;
import io.highwater.internal.search.WorkerThreads;
import io.highwater.internal.task.Task;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code highwater solve}. */
final class SolveCommand implements Supervisor.Job {
    private final Console console;
    private final Clock clock;
    private final TaskFiles files;
    private final SolveSettings settings;

    // How far the run is, for the supervisor.
    private volatile @Nullable Task task;
    private volatile @Nullable Search search;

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
                        "  highwater solve task.sas.gz --search puhf3 --threads 8 --pin --time-limit 5m");
        return command;
    }

    int run() throws InputException {
        Supervisor supervisor = new Supervisor(settings.limits(), clock, console, this);
        supervisor.start();
        try {
            return solve(supervisor);
        } catch (OutOfMemoryError e) {
            supervisor.outOfHeap();
            throw e;
        } catch (RuntimeException | Error e) {
            supervisor.conclude();
            abort(Outcome.FAILED);
            throw e;
        }
    }

    private int solve(Supervisor supervisor) throws InputException {
        LiftedTask lifted = files.isSas() ? null : files.readPddl(console);
        Task ground = lifted == null ? files.readSas() : ground(lifted);
        task = ground;
        SearchResult result = search(ground);
        Solution solution = result.outcome() == Outcome.SOLVED ? Solution.check(result.plan(), ground, lifted) : null;
        supervisor.conclude();
        if (solution != null) {
            writePlan(solution);
        }
        report(result.outcome(), result.statistics(), solution);
        return switch (result.outcome()) {
            case SOLVED -> ExitCode.SUCCESS;
            case UNSOLVABLE -> ExitCode.UNSOLVABLE;
            case OUT_OF_TIME, OUT_OF_MEMORY -> supervisor.exitCode(result.outcome());
            case CANCELLED, FAILED -> ExitCode.INTERNAL_ERROR;
        };
    }

    private Task ground(LiftedTask lifted) throws InputException {
        Grounding grounding = Grounder.ground(lifted, console::warn);
        if (grounding.unreachableGoal() != null) {
            console.explain(grounding.unreachableGoal());
        }
        return grounding.task();
    }

    private SearchResult search(Task ground) {
        console.note("Task: " + ground.variables().count() + " variables, "
                + ground.operators().count() + " operators, " + ground.axioms().count() + " axioms ("
                + Clock.format(clock.seconds()) + "s).");
        PackedTask packed = new PackedTask(ground);
        boolean realCosts = settings.costs() == SolveSettings.Costs.REAL;
        try (Heuristics heuristics =
                Heuristics.prepare(packed, settings.heuristic(), realCosts, settings.kernel(), console::warn)) {
            int threads = settings.pinning().threads();
            SearchOptions options = new SearchOptions(
                    settings.algorithm().rule(), threads, settings.sge(), settings.lookAhead(), offHeapBudget());
            Search started = new Search(
                    new PlanningProblem(packed, heuristics),
                    options,
                    WorkerThreads.standard(threads, settings.pinning()));
            search = started;
            return started.run();
        }
    }

    /** Under a limit, this first gives back the heap that preparing the task needed. */
    private long offHeapBudget() {
        long limit = settings.limits().bytes();
        if (Runtime.getRuntime().totalMemory() > limit / 4) {
            System.gc();
        }
        if (ProcessInfo.measuresMemory()) {
            return limit;
        }
        return Math.min(limit, ProcessInfo.affordableBytes()) - ProcessInfo.residentBytes();
    }

    private void writePlan(Solution solution) {
        AtomicFile file = settings.planFile();
        try {
            file.write(out -> out.write(solution.text().getBytes(StandardCharsets.UTF_8)));
            console.note("Plan written to " + file.path() + ".");
        } catch (IOException e) {
            console.warn("cannot write " + file.path() + " (" + e.getMessage() + "), so the plan goes to stdout");
            console.result(solution.text());
        }
    }

    private void report(Outcome outcome, Statistics statistics, @Nullable Solution solution) {
        Report report =
                new Report(outcome, task, statistics, solution, clock.seconds(), ProcessInfo.peakResidentBytes() >> 10);
        console.result(report.text());
        AtomicFile file = settings.statsFile();
        try {
            if (file != null) {
                file.write(out -> StatsJson.write(settings, report, out));
            }
        } catch (IOException e) {
            console.warn("cannot write the statistics file: " + e.getMessage());
        }
    }

    @Override
    public boolean isTranslating() {
        return task == null && !files.isSas();
    }

    @Override
    public String progress() {
        Search running = search;
        if (running != null) {
            return Report.progress(running.statistics());
        }
        return task != null ? "preparing the search" : files.isSas() ? "reading" : "translating";
    }

    @Override
    public void abort(Outcome outcome) {
        Search running = search;
        if (running != null) {
            running.stop(outcome);
        }
        report(outcome, running == null ? Statistics.NONE : running.statistics(), null);
    }
}
