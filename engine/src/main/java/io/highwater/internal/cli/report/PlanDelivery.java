package io.highwater.internal.cli.report;

import io.highwater.Options;
import io.highwater.Plan;
import io.highwater.internal.platform.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Writes each plan to the plan file, failing that to stdout, and failing that to stderr. A plan for stdout
 * is <em>held back</em> while the {@link StdoutBudget} has no room for it, and is dropped if a better one comes meanwhile.
 * A run that only wants the optimum holds back every plan until its end.
 */
public final class PlanDelivery {
    /** A plan, and when it was found. Its size includes the lines that announce and close it. */
    private record Found(Plan plan, double seconds, long bytes) {}

    private static final int ANNOUNCEMENT_BYTES = 125;

    private final AtomicFile file;
    private final Console console;
    private final boolean asPopf;
    private final boolean onTerminal;
    private final boolean announces;
    private final boolean printsOnlyLast;
    private final @Nullable StdoutBudget budget;
    private @Nullable Found heldBack;
    private long printedBytes;
    private boolean hasHeldBack;
    private boolean warnedOfSize;
    private boolean failed;
    private volatile boolean delivered;

    /** Which plans go to stdout, and how. */
    public enum Printing {
        /** Those that the budget admits, and the best. */
        SOME,
        EACH,
        /** Only the best, in {@link PopfFormat}. */
        AS_POPF
    }

    public PlanDelivery(AtomicFile file, Options options, Printing printing, Console console) {
        boolean eachPlan = printing == Printing.EACH;
        asPopf = printing == Printing.AS_POPF;
        boolean anytime = options.anytime();
        printsOnlyLast = asPopf ? anytime || options.optimal() : options.optimal() && !anytime && !eachPlan;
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

    /** Whether a whole plan is in the file, or is the last one on stdout. Any thread may call this. */
    public boolean hasDelivered() {
        return delivered;
    }

    public void deliver(Plan plan, double seconds) {

        heldBack = null;
        if (!file.isStdout() && write(plan)) {
            failed = false;
            delivered = true;
            if (!onTerminal) {
                console.note("Plan of cost " + Report.cost(plan) + " written to " + file.path() + " ("
                        + Report.formatSeconds(seconds) + "s).");
            }
            announce(plan, seconds, " written to " + file.path());
            return;
        }
        heldBack = new Found(plan, seconds, size(plan) + ANNOUNCEMENT_BYTES);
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
        delivered = false;
        announce(found.plan(), found.seconds(), "");
        failed = !console.print(Console.Stream.STDOUT, out -> print(found, out));
        delivered = !failed;
        if (failed) {
            console.error("cannot write the plan to stdout. It is:");
            console.print(Console.Stream.STDERR, out -> write(found.plan(), out));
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

    /** The bytes of a plan's steps, each with its parentheses and line break, and of its cost. */
    private static long size(Plan plan) {
        long bytes = Report.cost(plan).length();
        for (String step : plan.steps()) {
            bytes += step.getBytes(StandardCharsets.UTF_8).length + "()\n".length();
        }
        // No time is longer than the makespan.
        return bytes
                + (long) plan.steps().size()
                        * plan.makespan()
                                .map(end -> 2 * end.toPlainString().length() + ":  []".length())
                                .orElse(0);
    }

    private void print(Found found, OutputStream out) throws IOException {
        if (asPopf) {
            Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
            PopfFormat.write(found.plan(), found.seconds(), text);
            text.flush();
        } else {
            write(found.plan(), out);
        }
    }

    private static void write(Plan plan, OutputStream out) throws IOException {
        Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
        plan.writeTo(text);
        text.flush();
    }

    private boolean write(Plan plan) {
        try {
            console.eraseLiveLine();
            file.write(out -> write(plan, console.watched(out)));
            return true;
        } catch (IOException e) {
            console.warn("cannot write " + file.path() + " (" + e.getMessage() + "), so the plan goes to stdout");
            return false;
        }
    }
}
