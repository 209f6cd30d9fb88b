package io.highwater.perf.simulation;

import io.highwater.internal.planning.classical.guidance.ClassicalProblem;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.agile.AgileCore;
import io.highwater.internal.search.agile.AgileOptions;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchResult;
import io.highwater.internal.search.run.SearchRun;
import io.highwater.internal.search.statistics.Counter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/**
 * Times the agile search to a plan on simulated workers. A <em>pilot</em>, which is a search on one worker without waits,
 * decides whether a task takes part. It also measures a leap against an evaluation, so that both are stretched alike.
 */
public final class AgileSimulator implements AutoCloseable {
    /** How often a pilot's count of evaluations is read. */
    private static final long POLL_NANOS = 5_000_000;

    /** A search gives up after the time in which one worker makes this many times the most evaluations of a pilot. */
    private static final int TIME_LIMIT_FACTOR = 2;

    private final long waitNanos;
    private final long fewestEvaluations;
    private final long mostEvaluations;
    private final List<Subject> subjects = new ArrayList<>();

    /** The evaluations that a pilot made, and whether it found a plan with a number of them that is within the range. */
    public record Pilot(long evaluations, boolean solved, boolean admitted) {}

    private record Subject(String name, Heuristics heuristics, Problem problem, long leapNanos) {}

    /** An evaluation lasts {@code waitNanos}. The other two are the range of evaluations that a pilot may need. */
    public AgileSimulator(long waitNanos, long fewestEvaluations, long mostEvaluations) {
        this.waitNanos = waitNanos;
        this.fewestEvaluations = fewestEvaluations;
        this.mostEvaluations = mostEvaluations;
    }

    /** Runs a task's pilot, and keeps the task if that admits it. */
    public Pilot offer(String name, PackedTask task) throws InterruptedException, ExecutionException {
        Heuristics ff = Heuristics.prepare(task, HeuristicKind.FF, false, KernelChoice.SCALAR, warning -> {});
        WaitingGuidedProblem timed =
                new WaitingGuidedProblem(new ClassicalProblem(task, ff, true), new Stretch(0), new Stretch(0));
        SearchRun search = newRun(timed, 1);
        FutureTask<SearchResult> running = Background.start(search::run);
        while (!Background.endsWithin(running, POLL_NANOS)) {
            if (search.statistics().get(Counter.COMPUTED) > mostEvaluations) {
                search.stop(SearchOutcome.OUT_OF_TIME);
            }
        }
        long evaluations = running.get().statistics().get(Counter.COMPUTED);
        boolean admitted = search.isSolved() && evaluations >= fewestEvaluations && evaluations <= mostEvaluations;
        if (admitted) {
            double leapCost = timed.leaps().meanNanos() / timed.evaluations().meanNanos();
            subjects.add(new Subject(name, ff, timed.real(), Math.round(waitNanos * leapCost)));
        } else {
            ff.close();
        }
        return new Pilot(evaluations, search.isSolved(), admitted);
    }

    /** Searches each admitted task so many times on one worker and on each of these numbers of workers. */
    public List<TimeToPlan> simulate(List<Integer> workers, int repeats, int maxWorkers)
            throws InterruptedException, ExecutionException {
        List<Background.Job<TimeToPlan>> jobs = new ArrayList<>();
        for (int count :
                Stream.concat(Stream.of(1), workers.stream()).distinct().toList()) {
            for (Subject subject : subjects) {
                for (int repeat = 0; repeat < repeats; repeat++) {
                    jobs.add(new Background.Job<>(count, () -> time(subject, count)));
                }
            }
        }
        return Background.runAll(jobs, maxWorkers);
    }

    private TimeToPlan time(Subject subject, int workers) throws InterruptedException, ExecutionException {
        Stretch evaluations = new Stretch(waitNanos);
        SearchRun search = newRun(
                new WaitingGuidedProblem(subject.problem(), evaluations, new Stretch(subject.leapNanos())), workers);
        long cpuBefore = Background.cpuNanos();
        FutureTask<SearchResult> running = Background.start(search::run);
        try {
            Background.endsWithin(running, (long) ((double) TIME_LIMIT_FACTOR * mostEvaluations * waitNanos));
        } finally {
            search.stop(SearchOutcome.OUT_OF_TIME);
        }
        SearchResult result = running.get();
        double seconds = result.statistics().seconds();
        return new TimeToPlan(
                subject.name(),
                workers,
                search.isSolved(),
                seconds,
                result.statistics().get(Counter.COMPUTED),
                (Background.cpuNanos() - cpuBefore) / 1e9 / seconds,
                evaluations.meanNanos() / 1e6);
    }

    /**
     * The search has no patience: each worker waits by its own clock, so that wait would cover many times more of the work
     * of many workers than of one. Nor has it scouts, since what they do between evaluations would not be stretched.
     */
    private SearchRun newRun(Problem problem, int workers) {
        Set<Ingredient> ingredients = AgileOptions.chosenIngredients();
        ingredients.remove(Ingredient.PATIENCE);
        ingredients.remove(Ingredient.SCOUTS);
        AgileOptions options = new AgileOptions(workers, Background.MEMORY_BUDGET, ingredients, 0);
        return AgileCore.newRun(problem, options, new Sleepers(waitNanos));
    }

    @Override
    public void close() {
        subjects.forEach(subject -> subject.heuristics().close());
    }
}
