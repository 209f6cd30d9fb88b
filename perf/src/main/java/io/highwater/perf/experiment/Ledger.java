package io.highwater.perf.experiment;

import static java.util.Objects.requireNonNull;

import io.highwater.perf.results.Outcome;
import io.highwater.perf.results.ResultsFile;
import io.highwater.perf.results.RunKey;
import io.highwater.perf.results.RunRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Knows which runs are done: it appends each record once, and tells the user how far the experiment is. */
public final class Ledger {
    private final ResultsFile file;
    private final PrintWriter progress;
    private final Set<RunKey> planned;
    private final Map<RunKey, Outcome> recorded = new HashMap<>();
    private final long startNanos = System.nanoTime();
    private final int doneAtStart;
    private int done;

    Ledger(ResultsFile file, List<Run> runs, PrintWriter progress) {
        this.file = file;
        this.progress = progress;
        planned = runs.stream().map(Run::key).collect(Collectors.toSet());
        file.earlier().forEach(record -> recorded.put(record.key(), record.outcome()));
        doneAtStart = (int) planned.stream().filter(recorded::containsKey).count();
        done = doneAtStart;
    }

    public boolean has(RunKey key) {
        return recorded.containsKey(key);
    }

    /** Appends a record, unless its run already has one. */
    public void enter(RunRecord record) throws IOException {
        if (has(record.key())) {
            return;
        }
        file.append(record);
        recorded.put(record.key(), record.outcome());
        if (planned.contains(record.key())) {
            done++;
        }
        say(String.format(
                Locale.ROOT,
                "[%d/%d%s] %s: %s in %.2f s%s",
                done,
                planned.size(),
                timeLeft(),
                record.key(),
                record.outcome(),
                record.wallSeconds(),
                record.detail() == null ? "" : "; " + record.detail()));
    }

    public void say(String line) {
        progress.println(line);
        progress.flush();
    }

    /** Sums up, and tells whether every planned run has a record that is not faulty. */
    boolean conclude() {
        Map<Outcome, Integer> counts = new TreeMap<>();
        planned.stream()
                .filter(this::has)
                .forEach(key -> counts.merge(requireNonNull(recorded.get(key)), 1, Integer::sum));
        StringBuilder summary = new StringBuilder(done + " of " + planned.size() + " runs recorded");
        counts.forEach((outcome, count) ->
                summary.append(", ").append(count).append(' ').append(outcome));
        say(summary + (done < planned.size() ? ". Run the same command again for the rest." : "."));
        return done == planned.size() && counts.keySet().stream().noneMatch(Outcome::faulty);
    }

    private String timeLeft() {
        if (done == doneAtStart || done == planned.size()) {
            return "";
        }
        Duration left = Duration.ofNanos((System.nanoTime() - startNanos) / (done - doneAtStart))
                .multipliedBy(planned.size() - done);
        return String.format(
                Locale.ROOT, ", %d:%02d:%02d left", left.toHours(), left.toMinutesPart(), left.toSecondsPart());
    }
}
