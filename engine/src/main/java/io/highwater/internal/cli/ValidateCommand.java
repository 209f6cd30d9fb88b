package io.highwater.internal.cli;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Syntax;
import io.highwater.internal.cli.options.TaskFiles;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.cli.report.Console;
import io.highwater.internal.cli.report.ExitCode;
import io.highwater.internal.input.InputException;
import io.highwater.internal.lifted.LiftedTask;
import io.highwater.internal.lifted.Metric;
import io.highwater.internal.planfile.PlanReader;
import io.highwater.internal.validate.GroundValidator;
import io.highwater.internal.validate.LiftedValidator;
import io.highwater.internal.validate.Verdict;
import java.nio.file.Path;
import java.util.List;

/** {@code highwater validate}. */
final class ValidateCommand {
    private ValidateCommand() {}

    static Syntax syntax() {
        return new Syntax(
                "validate",
                "[DOMAIN.pddl] PROBLEM.pddl PLAN | TASK.sas PLAN",
                "Check any planner's plan. Exits 1 if it is invalid.",
                Console.OPTIONS,
                List.of("domain.pddl problem.pddl sas_plan"));
    }

    static int run(Arguments arguments, Console console) throws UsageException, InputException {
        List<Path> paths = arguments.files();
        if (paths.size() < 2) {
            throw new UsageException("validate needs a task and then a plan");
        }
        TaskFiles files = new TaskFiles(paths.subList(0, paths.size() - 1));
        Path plan = paths.get(paths.size() - 1);
        LiftedTask lifted = files.isSas() ? null : files.readPddl(console::warn);
        Verdict verdict = lifted == null
                ? GroundValidator.validate(files.readSas(), PlanReader.read(plan, console::warn))
                : LiftedValidator.validate(lifted, PlanReader.read(plan, console::warn));
        if (!verdict.valid()) {
            console.result("Plan invalid: " + plan + ": " + verdict.message() + "\n");
            return ExitCode.INVALID_PLAN;
        }
        String cost = verdict.cost().toDecimalString();
        Metric metric = lifted == null ? null : lifted.metric();
        console.result("Plan valid.\nPlan length: " + verdict.length() + " step(s).\nPlan cost: " + cost + "\n"
                + (metric == null ? "" : "Metric: " + cost + (metric.maximize() ? " (maximize)\n" : " (minimize)\n")));
        return ExitCode.SUCCESS;
    }
}
