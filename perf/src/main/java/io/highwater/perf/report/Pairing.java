package io.highwater.perf.report;

import java.util.List;
import java.util.Locale;

/** What the other configurations are compared with, and how long a run must have lasted for a task to count. */
public record Pairing(String baseline, double minSeconds, Clock clock, Sides sides) {
    /** Which time of a run is held against the minimum. */
    public enum Clock {
        WALL(Measure.WALL_TIME),
        SEARCH(Measure.SEARCH_TIME),
        WORK(Measure.WORK);

        private final Measure measure;

        Clock(Measure measure) {
            this.measure = measure;
        }
    }

    /** Whose time is held against it. */
    public enum Sides {
        BOTH,
        BASELINE
    }

    List<String> others(Results results) {
        return results.configurations().stream()
                .filter(name -> !name.equals(baseline))
                .toList();
    }

    boolean longEnough(Sample ours, Sample base) {
        return longEnough(base) && (sides == Sides.BASELINE || longEnough(ours));
    }

    private boolean longEnough(Sample sample) {
        Double seconds = sample.mean(clock.measure);
        return minSeconds == 0 || (seconds != null && seconds >= minSeconds);
    }

    String describe() {
        return minSeconds == 0
                ? "all tasks"
                : "the tasks where " + (sides == Sides.BOTH ? "both sides" : "the baseline") + " took at least "
                        + Table.display(minSeconds) + " s of " + clock.name().toLowerCase(Locale.ROOT) + " time";
    }
}
