package io.highwater.internal.cli.report;

import io.highwater.Heuristic;
import io.highwater.Plan;
import io.highwater.Statistics;
import io.highwater.internal.cli.options.Option;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * How a run of the planner ended.
 *
 * @param cause what ended it, which may be a limit or a signal although there is a plan
 * @param cancelledByRequest whether a cancellation came from a batch's caller, and not from a signal
 * @param size null if the run ended before it had a task
 * @param plan the last and cheapest of the plans
 * @param proof what is known of the optimum
 */
public record Report(
        EndCause cause,
        boolean cancelledByRequest,
        @Nullable Size size,
        Statistics statistics,
        @Nullable Plan plan,
        List<Found> plans,
        Proof proof,
        double totalSeconds,
        long peakKilobytes) {
    record Size(int variables, int operators) {}

    /**
     * What a run has shown about the cheapest plan.
     *
     * @param required whether only an optimal plan counts as success
     * @param anytime whether the run was to go on to cheaper plans
     * @param optimal whether it is proved that no plan is cheaper than the last
     * @param lowerBound a cost that no plan is below
     */
    public record Proof(boolean required, boolean anytime, boolean optimal, OptionalDouble lowerBound) {}

    /** A plan, and when it was ready. */
    record Found(String cost, int length, double seconds) {}

    /** Why the search for cheaper plans ended: the JSON key {@code ended_by}. */
    enum Ending {
        OPTIMAL("the plan is proved optimal"),
        NO_PROOF("no plan of this task can be proved optimal"),
        TIME_LIMIT("the time limit was reached"),
        MEMORY_LIMIT("the memory limit was reached"),
        SIGNAL("a signal stopped it"),
        CANCEL("it was cancelled");

        private final String reason;

        Ending(String reason) {
            this.reason = reason;
        }
    }

    /** A run with a plan counts as solved, whatever ended it, unless that was an internal error. */
    public EndCause outcome() {
        return plan == null || cause == EndCause.FAILED ? cause : EndCause.SOLVED;
    }

    /** Whether there is a plan, but not the proof that was asked for. */
    public boolean lacksProof() {
        return plan != null && proof.required() && !proof.optimal();
    }

    /**
     * The exit code. A plan that lacks its proof gets that of what stopped the search, or else that of unsupported input.
     *
     * @param cancelCode the code for a cancellation
     */
    public int exitCode(boolean translating, int cancelCode) {
        if (lacksProof() && ending() == Ending.NO_PROOF) {
            return ExitCode.UNSUPPORTED;
        }
        EndCause decisive = lacksProof() ? cause : outcome();
        return decisive == EndCause.CANCELLED ? cancelCode : ExitCode.of(decisive, translating && plan == null, 0);
    }

    /** The lower bound as text and JSON show it, or null. An optimal plan's cost has all the digits that a double may lack. */
    public @Nullable String lowerBound() {
        OptionalDouble bound = proof.lowerBound();
        if (bound.isEmpty() || !Double.isFinite(bound.getAsDouble())) {
            return null;
        }
        return plan != null && proof.optimal() ? cost(plan) : bound(bound.getAsDouble());
    }

    static String bound(double bound) {
        return BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString();
    }

    /** Null without a plan, and if a run that was asked for no cheaper one simply finished. */
    @Nullable
    Ending ending() {
        if (plan == null) {
            return null;
        }
        return switch (proof.optimal() ? EndCause.SOLVED : cause) {
            case OUT_OF_TIME -> Ending.TIME_LIMIT;
            case OUT_OF_MEMORY -> Ending.MEMORY_LIMIT;
            case CANCELLED -> cancelledByRequest ? Ending.CANCEL : Ending.SIGNAL;
            case FAILED -> null;
            case SOLVED, UNSOLVABLE ->
                proof.optimal() ? Ending.OPTIMAL : proof.required() || proof.anytime() ? Ending.NO_PROOF : null;
        };
    }

    /** The closing lines, in the form that Downward Lab parses. {@code withPlan} adds the plan's length and cost. */
    public String text(boolean withPlan, Heuristic heuristic) {
        StringBuilder text = new StringBuilder(headline(outcome())).append('\n');
        Ending ending = ending();
        if (ending != null) {
            text.append("The search for cheaper plans ended: ")
                    .append(ending.reason)
                    .append(".\n");
        }
        if (plan != null && withPlan) {
            text.append(lengthAndCost(plan));
        }
        String bound = lowerBound();
        if (bound != null && !proof.optimal()) {
            text.append("Lower bound: ").append(bound).append('\n');
        }
        if (statistics.initialH().isPresent() || statistics.deadEnds() > 0) {
            text.append("Initial heuristic value for ")
                    .append(Option.nameOf(heuristic))
                    .append(": ");
            text.append(
                            statistics.initialH().isEmpty()
                                    ? "infinity"
                                    : statistics.initialH().getAsInt())
                    .append('\n');
        }
        addCount(text, "Expanded ", statistics.expanded());
        addCount(text, "Evaluated ", statistics.evaluated());
        text.append("Evaluations: ")
                .append(statistics.evaluated() + statistics.evaluatedUnused())
                .append('\n');
        addCount(text, "Generated ", statistics.generated());
        addCount(text, "Dead ends: ", statistics.deadEnds());
        text.append("Search time: ").append(formatSeconds(seconds(statistics))).append("s\n");
        text.append("Total time: ").append(formatSeconds(totalSeconds)).append("s\n");
        return text.append("Peak memory: ")
                .append(peakKilobytes)
                .append(" KB\n")
                .toString();
    }

    /** The cost in the task's own units, as text and JSON show it. */
    public static String cost(Plan plan) {
        return plan.decimalCost().toPlainString();
    }

    static String lengthAndCost(Plan plan) {
        return "Plan length: " + plan.steps().size() + " step(s).\nPlan cost: " + cost(plan) + "\n";
    }

    /** The last line, as Fast Downward writes it. Without it, Downward Lab assumes an older set of exit codes. */
    public static String exitLine(boolean translating, int code) {
        return (translating ? "translate" : "search") + " exit code: " + code + "\n";
    }

    private static void addCount(StringBuilder text, String label, long count) {
        text.append(label).append(count).append(" state(s).\n");
    }

    static double seconds(Statistics statistics) {
        return statistics.searchTime().toNanos() / 1e9;
    }

    /** Seconds to the millisecond. {@code String.format} would add noticeably to a short run. */
    public static String formatSeconds(double seconds) {
        long millis = Math.round(seconds * 1000);
        return millis / 1000 + "." + Long.toString(1000 + millis % 1000).substring(1);
    }

    public static String headline(EndCause outcome) {
        return switch (outcome) {
            case SOLVED -> "Solution found.";
            case UNSOLVABLE -> "The task is unsolvable.";
            case OUT_OF_TIME -> "Time limit has been reached.";
            case OUT_OF_MEMORY -> "Memory limit has been reached.";
            case CANCELLED -> "Stopped by a signal.";
            case FAILED -> "Stopped by an internal error.";
        };
    }

    /** One short line on a running search. Once there is a plan, its cost says more than the lowest h. */
    public static String progress(Statistics now, @Nullable Plan best, OptionalDouble lowerBound) {
        long evaluated = now.evaluated();
        String h = "h " + (now.bestH().isEmpty() ? "-" : now.bestH().getAsInt());
        double bound = lowerBound.orElse(Double.NaN);
        return (best == null ? h : "best cost " + cost(best)) + ", expanded " + now.expanded() + ", evaluated "
                + evaluated + " ("
                + Math.round((double) evaluated / seconds(now)) + "/s)"
                + (Double.isFinite(bound) ? ", lower bound " + bound(bound) : "");
    }
}
