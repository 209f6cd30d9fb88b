package io.highwater.internal.cli;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Option;
import io.highwater.internal.cli.options.Output;
import io.highwater.internal.cli.options.Syntax;
import io.highwater.internal.cli.options.TaskFiles;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.cli.report.Console;
import io.highwater.internal.cli.report.ExitCode;
import io.highwater.internal.cli.show.PlanPage;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.plans.PlanReader;
import io.highwater.internal.planning.plans.layout.PlanLayout;
import io.highwater.internal.platform.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** {@code highwater show}. It succeeds if it writes the page, also for an invalid plan. */
final class ShowCommand {
    private ShowCommand() {}

    static Syntax syntax() {
        List<Option> options = new ArrayList<>();
        options.add(Option.value("--html-file", "FILE", "Where to write the page; - is stdout. Default: plan.html."));
        options.add(Option.value(
                "--rows", "TYPE", "The type whose objects have a row each, until you choose another on the page."));
        options.addAll(Console.OPTIONS);
        return new Syntax(
                "show",
                "[DOMAIN.pddl] PROBLEM.pddl PLAN | TASK.sas PLAN",
                "Draw any planner's plan as a timeline, in one HTML page.",
                options,
                List.of("domain.pddl problem.pddl sas_plan --rows truck"));
    }

    static int run(Arguments arguments, Console console) throws UsageException, InputException {
        List<Path> paths = arguments.files();
        if (paths.size() < 2) {
            throw new UsageException("show needs a task and then a plan");
        }
        TaskFiles files = new TaskFiles(paths.subList(0, paths.size() - 1));
        Path plan = paths.get(paths.size() - 1);
        AtomicFile page = Output.of(arguments, "--html-file", "plan.html", paths);
        if (page.isStdout()) {
            console.sendResultsToStderr();
        }
        PlanLayout layout = files.isSas()
                ? PlanLayout.of(files.readSas(), PlanReader.read(plan, console::warn))
                : PlanLayout.of(files.readPddl(console::warn), PlanReader.read(plan, console::warn));
        String rows = rows(arguments, layout);
        try {
            page.write(out -> PlanPage.write(
                    layout, paths.get(paths.size() - 2).getFileName() + ": " + plan.getFileName(), rows, out));
        } catch (IOException e) {
            throw new UsageException("cannot write " + page.path() + ": " + e.getMessage());
        }
        if (!layout.verdict().valid()) {
            console.warn("the plan is invalid: " + layout.verdict().message());
        }
        console.note("Page of " + layout.bars().size() + " step(s) written to " + page.path() + ".");
        return ExitCode.SUCCESS;
    }

    private static @Nullable String rows(Arguments arguments, PlanLayout layout) throws UsageException {
        String given = arguments.text("--rows");
        String rows = given == null ? null : given.toLowerCase(Locale.ROOT);
        if (rows != null && !layout.kinds().containsKey(rows)) {
            throw new UsageException("--rows must be a type of the plan's objects ("
                    + String.join(", ", layout.kinds().keySet()) + "), not '" + given + "'");
        }
        return rows;
    }
}
