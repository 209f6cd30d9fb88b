package io.highwater.perf;

import static java.util.Objects.requireNonNull;

import io.highwater.perf.compare.Answer;
import io.highwater.perf.compare.Build;
import io.highwater.perf.compare.Verdict;
import io.highwater.perf.compare.Verdict.Kind;
import io.highwater.perf.experiment.Task;
import io.highwater.perf.experiment.Tasks;
import io.highwater.perf.experiment.Words;
import io.highwater.perf.process.ProcessRunner;
import io.highwater.perf.results.Limits;
import io.highwater.perf.support.Executables;
import io.highwater.perf.support.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code highwater-perf compare}. */
@Command(
        name = "compare",
        sortOptions = false,
        description = "Checks that two builds search alike: that on one thread each task has the same outcome, first"
                + " plan, expansions and work. Exits with 1 if one differs, or if none could be compared.",
        footer = {"%nExample:", "  highwater-perf compare /opt/highwater-0.3.0/bin/highwater --work-limit 1 tasks/"})
final class CompareCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(index = "0", paramLabel = "OLD", description = "The old build's launcher: release 0.3.0 or later.")
    private String oldLauncher = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "TASK",
            description = "SAS+ files, PDDL problems, or directories of them.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private LauncherOption launcher = new LauncherOption();

    @Option(
            names = "--flags",
            paramLabel = "FLAGS",
            description = "Flags of 'highwater batch' for both builds, such as --flags='--anytime --seed 7'.")
    private String flags = "";

    @Mixin
    private LimitOptions limitOptions = new LimitOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Limits limits = limitOptions.forCpus(1);
        List<String> words = Words.split(flags);
        Build oldBuild = new Build(Executables.locate(oldLauncher), words, limits, limitOptions.graceSeconds());
        Build newBuild = new Build(launcher.executable(), words, limits, limitOptions.graceSeconds());
        ProcessRunner.checkTools();
        List<Task> tasks = Tasks.find(paths);
        Build.Batch older = solve("old", oldBuild, tasks);
        Build.Batch newer = solve("new", newBuild, tasks);

        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        List<Kind> kinds = new ArrayList<>();
        for (int i = 0; i < tasks.size(); i++) {
            Verdict verdict = Verdict.of(older.answers().get(i), newer.answers().get(i), limits);
            kinds.add(verdict.kind());
            if (verdict.kind() != Kind.EQUAL) {
                out.println(tasks.get(i).info().name()
                        + (verdict.kind() == Kind.DIFFERENT ? " differs: " : " is not compared: ")
                        + String.join("; ", verdict.reasons()));
            }
        }
        int equal = Collections.frequency(kinds, Kind.EQUAL);
        int different = Collections.frequency(kinds, Kind.DIFFERENT);
        out.println(tasks.size() + " task(s): " + equal + " equal, " + different + " different, "
                + (tasks.size() - equal - different) + " not compared. The old build solved " + solved(older)
                + ", the new " + solved(newer) + ".");
        boolean answered = older.failure() == null && newer.failure() == null;
        return answered && equal > 0 && different == 0 ? 0 : Main.INCOMPLETE;
    }

    /** A build that answers nothing at all is taken for a wrong launcher or wrong flags. */
    private Build.Batch solve(String side, Build build, List<Task> tasks) throws IOException, InterruptedException {
        PrintWriter err = requireNonNull(spec).commandLine().getErr();
        err.println("Solving " + tasks.size() + " task(s) with the " + side + " build, " + build.launcher());
        Build.Batch batch = build.solve(tasks);
        if (batch.failure() != null) {
            String message =
                    "after " + batch.answers().size() + " answer(s), the " + side + " build " + batch.failure();
            if (batch.answers().isEmpty()) {
                throw new UsageException(message);
            }
            err.println("highwater-perf: " + message);
        }
        return batch;
    }

    private static long solved(Build.Batch batch) {
        return batch.answers().values().stream().filter(Answer::isSolved).count();
    }
}
