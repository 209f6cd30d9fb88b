package io.highwater.internal.cli;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Syntax;
import io.highwater.internal.cli.options.TaskFiles;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.cli.report.Console;
import io.highwater.internal.cli.report.ExitCode;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Metric;
import io.highwater.internal.planning.plans.PlanReader;
import io.highwater.internal.planning.plans.validation.GroundValidator;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.plans.validation.Verdict;
import io.highwater.internal.util.Rational;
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
        String warning = verdict.warning();
        if (warning != null) {
            console.warn(warning);
        }
        boolean printed = console.result("Plan valid.\nPlan length: " + verdict.length() + " step(s).\nPlan cost: "
                + verdict.cost().toDecimalString() + "\n" + (lifted == null ? "" : metricLine(lifted, verdict.cost())));
        if (!printed) {
            throw new UsageException("cannot write to stdout");
        }
        return ExitCode.SUCCESS;
    }

    /** The line with the metric's value, unless that is just the sum of the actions' costs. */
    private static String metricLine(LiftedTask task, Rational cost) {
        Metric metric = task.metric();
        if (metric == null && task.metricStart().signum() == 0) {
            return "";
        }
        return "Metric: " + cost.plus(task.metricStart()).toDecimalString()
                + (metric != null && metric.maximize() ? " (maximize)\n" : " (minimize)\n");
    }
}
