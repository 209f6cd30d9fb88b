package io.highwater.internal.planning.temporal.improvement;

import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.temporal.guidance.CompletionProblem;
import io.highwater.internal.planning.temporal.heuristics.TimedRules;
import io.highwater.internal.planning.temporal.space.Sequence;
import io.highwater.internal.planning.temporal.space.TemporalTask;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.kit.greedy.GreedyScout;
import io.highwater.internal.search.kit.greedy.ListKind;
import io.highwater.internal.search.kit.greedy.Recipe;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.statistics.WorkerStatistics;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One worker's greedy searches for the rest of a plan, one at a time. */
final class Replanning implements AutoCloseable {
    private static final Recipe RECIPE = new Recipe(
            List.of(ListKind.boosted(ListKind.Order.H), ListKind.of(ListKind.Moves.SOME, ListKind.Order.H)),
            Technique.TIMED_LEAPS.isOn() ? Set.of(Recipe.Trait.LEAPS) : Set.of());

    /** A search evaluates a few thousand states at most, so this is plenty. */
    private static final long MEMORY = 64 << 20;

    final CompletionProblem problem;
    private final WorkerContext context;
    private final SplittableRandom random;
    private @Nullable GreedyScout search;
    private @Nullable IntList found;
    private long stepsLeft;

    Replanning(
            TemporalTask task,
            TimedRules rules,
            WorkerStatistics statistics,
            SplittableRandom random,
            WorkClock clock) {
        this.random = random;
        problem = new CompletionProblem(task, rules, clock);
        context = new WorkerContext(problem, statistics, clock);
    }

    /** Begins a search that gives up after so many evaluations. */
    void begin(Sequence prefix, CompletionProblem.Course course, long evaluations) {
        problem.startFrom(prefix, course);
        stepsLeft = evaluations;
        found = null;
        search = GreedyScout.inOwnStore(
                RECIPE, context, path -> found = found == null ? problem.sequenceOf(path) : found, MEMORY, random);
    }

    boolean isSearching() {
        return search != null;
    }

    /** Takes one step, and returns the whole plan if that has found one. */
    @Nullable
    IntList step() {
        boolean goesOn = Objects.requireNonNull(search).step();
        if (!goesOn || found != null || --stepsLeft <= 0) {
            close();
        }
        return found;
    }

    @Override
    public void close() {
        if (search != null) {
            search.close();
            search = null;
        }
    }
}
