package io.highwater.internal.cli.report;

import io.highwater.Plan;
import io.highwater.internal.platform.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Gets each plan to the user: into the plan file, failing that onto stdout, and failing that onto stderr. */
public final class PlanDelivery {
    private final AtomicFile file;
    private final Console console;
    private final boolean announces;
    private boolean failed;

    public PlanDelivery(AtomicFile file, boolean anytime, Console console) {
        this.file = file;
        this.console = console;
        announces = anytime || file.isStdout();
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
        boolean written = !file.isStdout() && write(plan, seconds);
        if (announces) {
            console.result("Plan found after " + Report.formatSeconds(seconds) + "s.\n" + Report.lengthAndCost(plan));
        }
        failed = !written && !console.print(Console.Stream.STDOUT, plan.toString());
        if (failed) {
            console.error("cannot write the plan to stdout. It is:\n"
                    + plan.toString().stripTrailing());
        }
    }

    private boolean write(Plan plan, double seconds) {
        try {
            console.eraseLiveLine();
            file.write(out -> out.write(plan.toString().getBytes(StandardCharsets.UTF_8)));
            console.note("Plan of cost " + Report.cost(plan) + " written to " + file.path() + " ("
                    + Report.formatSeconds(seconds) + "s).");
            return true;
        } catch (IOException e) {
            console.warn("cannot write " + file.path() + " (" + e.getMessage() + "), so the plan goes to stdout");
            return false;
        }
    }
}
