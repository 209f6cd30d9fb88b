package io.highwater.perf.experiment;

import io.highwater.perf.process.ProcessRunner;
import io.highwater.perf.results.Outcome;
import io.highwater.perf.results.RunRecord;
import io.highwater.perf.results.TimedPlan;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides how a run ended. A run is solved if it wrote a valid plan within the limit, whatever became of the planner
 * afterwards; its messages and its exit code matter only without such a plan. No planner's word is taken for a plan, late or not.
 */
record Judge(Run run, ProcessRunner.Exit exit, Validators validators, RunDirectory work) {
    /** The exit codes of timeout(1), and of SIGKILL, SIGALRM and SIGTERM: how a planner's own wrapper stops it. */
    private static final Set<Integer> STOPPED_BY_WRAPPER = Set.of(124, 128 + 9, 128 + 14, 128 + 15, 256 - 9);

    /** Fast Downward's exit codes 0 to 3 all say that there is a plan. */
    private static final int LAST_CODE_WITH_PLAN = 3;

    /** An outcome, what more there is to say about it, and the plans that count. */
    record Verdict(Outcome outcome, @Nullable String detail, List<TimedPlan> plans) {
        Verdict(Outcome outcome, @Nullable String detail) {
            this(outcome, detail, List.of());
        }
    }

    /** Judges the run, and leaves the plan that decided it as the directory's plan file. */
    Verdict decide(List<PlanWatcher.Copy> copies) throws IOException, InterruptedException {
        List<TimedPlan> valid = new ArrayList<>();
        String reservation = null;
        for (PlanWatcher.Copy copy : mostTellingFirst(copies)) {
            Validators.Check check = validators.check(copy.file());
            BigDecimal statedCost = PlanText.read(copy.file()).statedCost();
            if (check.finding() == Validators.Finding.CHECKED_ONCE) {
                reservation = RunRecord.CHECKED_ONCE;
            }
            if (check.finding().accepts()) {
                String file = work.path().relativize(copy.file()).toString();
                valid.add(new TimedPlan(
                        copy.seconds(), check.cost() == null ? statedCost : check.cost(), check.maximize(), file));
            } else if (check.finding() == Validators.Finding.OUT_OF_TIME && !valid.isEmpty()) {
                reservation = "too many plans to check them all";
                break;
            } else if (check.finding() != Validators.Finding.INVALID) {
                return new Verdict(Outcome.ERROR, "the plan could not be checked; " + check.said());
            } else if (statedCost != null || !mayBeCutShort(copy, copies)) {
                return new Verdict(Outcome.INVALID_PLAN, check.said());
            }
        }
        List<TimedPlan> inTime =
                valid.stream().filter(plan -> inTime(plan.seconds())).toList();
        if (valid.isEmpty()) {
            work.presentNoPlan();
            return withoutPlan();
        }
        TimedPlan cheapest = Collections.min(inTime.isEmpty() ? valid : inTime, TimedPlan.BY_COST);
        work.present(work.path().resolve(cheapest.file()));
        if (inTime.isEmpty()) {
            return new Verdict(Outcome.OUT_OF_TIME, "a valid plan came after the limit");
        }
        return new Verdict(Outcome.SOLVED, reservation == null ? afterThePlan() : reservation, inTime);
    }

    /** The order of checking, in case time runs out: the last plan in time, the first, then the rest from the newest. */
    private List<PlanWatcher.Copy> mostTellingFirst(List<PlanWatcher.Copy> copies) {
        List<PlanWatcher.Copy> order = new ArrayList<>(copies);
        Collections.reverse(order);
        order.sort(Comparator.comparing(copy -> !inTime(copy.seconds())));
        if (order.size() > 1 && order.indexOf(copies.get(0)) > 0) {
            order.remove(copies.get(0));
            order.add(1, copies.get(0));
        }
        return order;
    }

    /** Whether a copy may be half a plan, which is no fault: it was being written when we looked, or at the end. */
    private boolean mayBeCutShort(PlanWatcher.Copy copy, List<PlanWatcher.Copy> copies) {
        boolean newest = copy.seconds() == copies.get(copies.size() - 1).seconds();
        return copy.withdrawn() || (newest && exit.code() != 0);
    }

    /** What went wrong after a plan was written, if anything. */
    private @Nullable String afterThePlan() throws IOException {
        if (exit.ending() != ProcessRunner.Ending.EXITED) {
            return "then " + kill();
        }
        return exit.code() > LAST_CODE_WITH_PLAN && claimed() == Outcome.ERROR
                ? "then exit code " + exit.code() + ": " + lastWords()
                : null;
    }

    private Verdict withoutPlan() throws IOException {
        boolean late = !inTime(exit.wallSeconds());
        if (exit.ending() != ProcessRunner.Ending.EXITED) {
            boolean forMemory = exit.ending() == ProcessRunner.Ending.KILLED_FOR_MEMORY && !late;
            return new Verdict(forMemory ? Outcome.OUT_OF_MEMORY : Outcome.OUT_OF_TIME, kill());
        }
        for (Map.Entry<String, Outcome> message : run.configuration().messages().entrySet()) {
            if (Logs.mentions(work.path().resolve(RunDirectory.PLANNER_LOG), message.getKey())) {
                return new Verdict(late ? Outcome.OUT_OF_TIME : message.getValue(), "it said: " + message.getKey());
            }
        }
        Outcome claimed = claimed();
        if (claimed == Outcome.ERROR || (claimed == Outcome.SOLVED && !late)) {
            return new Verdict(Outcome.ERROR, "exit code " + exit.code() + " and no plan: " + lastWords());
        }
        return new Verdict(late ? Outcome.OUT_OF_TIME : claimed, null);
    }

    private Outcome claimed() {
        return !inTime(exit.wallSeconds()) && STOPPED_BY_WRAPPER.contains(exit.code())
                ? Outcome.OUT_OF_TIME
                : Outcome.ofExitCode(exit.code());
    }

    private String kill() {
        return exit.ending() == ProcessRunner.Ending.KILLED_FOR_MEMORY
                ? "killed above the memory limit"
                : "killed after the grace period";
    }

    private String lastWords() throws IOException {
        return Logs.lastLine(work.path().resolve(RunDirectory.PLANNER_LOG));
    }

    private boolean inTime(double seconds) {
        return seconds <= run.limits().seconds();
    }
}
