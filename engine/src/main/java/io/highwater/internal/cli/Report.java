package io.highwater.internal.cli;

import io.highwater.internal.planner.Solution;
import io.highwater.internal.search.Counter;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Outcome;
import io.highwater.internal.search.Statistics;
import io.highwater.internal.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * How a run of {@code solve} ended.
 *
 * @param task null if the run ended before it had one
 */
record Report(
        Outcome outcome,
        @Nullable Task task,
        Statistics statistics,
        @Nullable Solution solution,
        double totalSeconds,
        long peakKilobytes) {
    /** The closing lines, in the form that Downward Lab parses. */
    String text() {
        StringBuilder text = new StringBuilder(headline(outcome)).append('\n');
        if (solution != null) {
            text.append("Plan length: ").append(solution.steps().size()).append(" step(s).\n");
            text.append("Plan cost: ").append(solution.cost()).append('\n');
        }
        addCount(text, "Expanded ", Counter.EXPANDED);
        addCount(text, "Evaluated ", Counter.EVALUATED);
        addCount(text, "Generated ", Counter.GENERATED);
        addCount(text, "Dead ends: ", Counter.DEAD_ENDS);
        text.append("Search time: ").append(Clock.format(statistics.seconds())).append("s\n");
        text.append("Total time: ").append(Clock.format(totalSeconds)).append("s\n");
        return text.append("Peak memory: ")
                .append(peakKilobytes)
                .append(" KB\n")
                .toString();
    }

    private void addCount(StringBuilder text, String label, Counter counter) {
        text.append(label).append(statistics.get(counter)).append(" state(s).\n");
    }

    static String headline(Outcome outcome) {
        return switch (outcome) {
            case SOLVED -> "Solution found.";
            case UNSOLVABLE -> "The task is unsolvable.";
            case OUT_OF_TIME -> "Time limit has been reached.";
            case OUT_OF_MEMORY -> "Memory limit has been reached.";
            case CANCELLED -> "Stopped by a signal.";
            case FAILED -> "Stopped by an internal error.";
        };
    }

    /** One short line on a running search. */
    static String progress(Statistics now) {
        long evaluated = now.get(Counter.EVALUATED);
        return "h " + (now.bestH() == Evaluator.DEAD_END ? "-" : now.bestH()) + ", expanded "
                + now.get(Counter.EXPANDED) + ", evaluated " + evaluated + " ("
                + Math.round((double) evaluated / now.seconds()) + "/s)";
    }
}
