package io.highwater.internal.cli.report;

import io.highwater.Options;
import io.highwater.Plan;
import io.highwater.internal.platform.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Writes each plan to the plan file, failing that to stdout, and failing that to stderr. A plan for stdout
 * is <em>held back</em> while the {@link StdoutBudget} has no room for it, and is dropped if a better one comes meanwhile.
 * A run that only wants the optimum holds back every plan until its end.
 */
public final class PlanDelivery {
    /** A plan, and when it was found. Its size includes the lines that announce it. */
    private record Found(Plan plan, double seconds, long bytes) {}

    private static final int ANNOUNCEMENT_BYTES = 100;

    private final AtomicFile file;
    private final Console console;
    private final boolean onTerminal;
    private final boolean announces;
    private final boolean printsOnlyLast;
    private final @Nullable StdoutBudget budget;
    private @Nullable Found heldBack;
    private long printedBytes;
    private boolean hasHeldBack;
    private boolean warnedOfSize;
    private boolean failed;

    /** If {@code eachPlan}, none is held back. */
    public PlanDelivery(AtomicFile file, Options options, boolean eachPlan, Console console) {
        boolean anytime = options.anytime();
        printsOnlyLast = options.optimal() && !anytime && !eachPlan;
        this.file = file;
        this.console = console;
        onTerminal = anytime && console.resultsGoToTerminal();
        announces = (anytime || file.isStdout()) && !onTerminal;
        budget = anytime && !eachPlan ? new StdoutBudget() : null;
    }

    /**
     * Whether each plan's length and cost are printed when it comes, and so not among the closing lines. Downward Lab
     * takes each such line for a plan, and the PDDL extension of VS Code gives a cost to the steps that follow it.
     */
    public boolean announces() {
        return announces;
    }

    /** Whether the latest plan reached neither the file nor stdout. */
    public boolean hasFailed() {
        return failed;
    }

    public void deliver(Plan plan, double seconds) {
        byte[] text = plan.toString().getBytes(StandardCharsets.UTF_8);
        heldBack = null;
        if (!file.isStdout() && write(text)) {
            failed = false;
            if (!onTerminal) {
                console.note("Plan of cost " + Report.cost(plan) + " written to " + file.path() + " ("
                        + Report.formatSeconds(seconds) + "s).");
            }
            announce(plan, seconds, " written to " + file.path());
            return;
        }
        heldBack = new Found(plan, seconds, (long) text.length + ANNOUNCEMENT_BYTES);
        printIfDue(seconds);
        if (heldBack != null && !hasHeldBack && !printsOnlyLast) {
            hasHeldBack = true;
            console.result("To keep the output small, not every plan is printed. The best is, when the run ends or is"
                    + " stopped; --each-plan prints all.\n");
        }
    }

    /** Prints a plan that was held back, if the budget now admits it. */
    public void printIfDue(double seconds) {
        if (heldBack != null && !printsOnlyLast && (budget == null || budget.admit(heldBack.bytes(), seconds))) {
            flush();
        }
    }

    /** Prints a plan that was held back. */
    public void flush() {
        Found found = heldBack;
        heldBack = null;
        if (found == null) {
            return;
        }
        printedBytes += found.bytes();
        if ((budget == null ? found.bytes() : printedBytes) > StdoutBudget.READ_BYTES && !warnedOfSize) {
            warnedOfSize = true;
            console.warn(
                    "this plan takes the output past 1 MiB, where an editor may cut it short; if so, write it to a file");
        }
        announce(found.plan(), found.seconds(), "");
        String text = found.plan().toString();
        failed = !console.print(Console.Stream.STDOUT, text);
        if (failed) {
            console.error("cannot write the plan to stdout. It is:\n" + text.stripTrailing());
        }
    }

    private void announce(Plan plan, double seconds, String where) {
        String time = Report.formatSeconds(seconds);
        if (onTerminal) {
            console.result("Plan of cost " + Report.cost(plan) + " and "
                    + plan.steps().size() + " step(s)" + where + " (" + time + "s).\n");
        } else if (announces) {
            console.result("Plan found after " + time + "s.\n" + Report.lengthAndCost(plan));
        }
    }

    private boolean write(byte[] text) {
        try {
            console.eraseLiveLine();
            file.write(out -> out.write(text));
            return true;
        } catch (IOException e) {
            console.warn("cannot write " + file.path() + " (" + e.getMessage() + "), so the plan goes to stdout");
            return false;
        }
    }
}
