package io.highwater.perf.report;

import io.highwater.perf.results.Outcome;
import io.highwater.perf.results.RunRecord;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The table of what makes a configuration's figures mean less than they seem to. */
record Caveats(Results results) {
    Table table() {
        Table table = new Table(
                "caveats",
                "Caveats",
                "Read the figures with these in mind.",
                List.of("configuration", "runs", "caveat"));
        Set<String> solvable = results.records().stream()
                .filter(run -> run.outcome() == Outcome.SOLVED)
                .map(run -> run.task().name())
                .collect(Collectors.toSet());
        add(
                table,
                run -> run.outcome() == Outcome.UNSOLVABLE
                        && solvable.contains(run.task().name()),
                "called a task unsolvable for which another run has a valid plan");
        add(
                table,
                run -> run.outcome() == Outcome.SOLVED
                        && run.detail() != null
                        && run.exitCode() != 0
                        && run.wallSeconds() <= run.limits().seconds(),
                "failed or were killed before the time limit, after a valid plan; they count as solved");
        add(
                table,
                run -> RunRecord.CHECKED_ONCE.equals(run.detail()),
                "are on a task that the second validator cannot read; they count as solved");
        add(
                table,
                run -> run.limits().work() != null
                        && !run.reachedWorkLimit()
                        && run.wallSeconds() > run.limits().seconds(),
                "were stopped by the time limit before the work limit, so their results depend on the host");
        add(
                table,
                run -> run.plans().stream().anyMatch(plan -> plan.cost() != null && Measure.cost(plan) == null),
                "have a plan whose metric is not positive; it is left out of cost ratios and quality");
        add(
                table,
                run -> run.version() == 1,
                "are of results format 1, which dates a plan by its process's end and misjudges anytime runs");
        return table;
    }

    private void add(Table table, Predicate<RunRecord> affected, String caveat) {
        for (String name : results.configurations()) {
            long runs = results.records(name).stream().filter(affected).count();
            if (runs > 0) {
                table.addRow(name, runs, caveat);
            }
        }
    }
}
