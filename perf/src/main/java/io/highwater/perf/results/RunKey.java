package io.highwater.perf.results;

/** The identity of a run: a results file holds at most one record for each. */
public record RunKey(String task, String configuration, int repeat) {
    @Override
    public String toString() {
        return configuration + " on " + task + (repeat == 1 ? "" : " (repeat " + repeat + ")");
    }
}
