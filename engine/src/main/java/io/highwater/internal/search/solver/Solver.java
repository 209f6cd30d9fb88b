package io.highwater.internal.search.solver;

import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.agile.AgileCore;
import io.highwater.internal.search.agile.AgileOptions;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.eager.EagerCore;
import io.highwater.internal.search.eager.EagerOptions;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.run.Approach;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchResult;
import io.highwater.internal.search.run.SearchRun;
import io.highwater.internal.search.run.WorkerThreads;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.SearchStatistics;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One run on a model: a search for a first solution, its shortening, and if asked, searches for cheaper ones.
 *
 * @param <A> the model's answers
 */
public final class Solver<A> {
    /** What the solver needs from whoever runs it. */
    public interface Host<A> {
        /** Takes the answer for a solution that is cheaper than any before. */
        void onAnswer(A answer);

        /** Hears of a higher cost that no solution is below, in the user's units. */
        default void onLowerBound(double cost) {}

        /** Hears how near a search of a model came, if it found no first solution. */
        default void onMiss(Model<A> model, Approach approach) {}

        void warn(String message);

        /** Called on each worker's thread before it starts work. */
        void onWorkerStart(int worker);

        /** How long the next search may do without threads: see {@link WorkerThreads#soloNanos}. */
        default long soloNanos() {
            return 0;
        }

        /** The bytes that the next search may allocate off the heap. */
        long memoryBudget();

        /** The bytes that the improvement phase may add to the process, on the heap and off it. */
        long spareMemory();

        /** Makes the workers' clocks for the whole run. By default there is no limit. */
        default Environment newEnvironment(int workers) {
            return new Environment(workers);
        }

        /** Whether a limit on time or work will stop the run. Without one, an anytime run ends when memory is used up. */
        default boolean hasTimeLimit() {
            return true;
        }
    }

    private Model<A> model;
    private final SolverOptions options;
    private final Host<A> host;
    private final Incumbent<A> incumbent;
    private final Searches searches;
    private final Environment environment;
    private @Nullable Refutation refutation;

    /** Whether an improvement phase has ended with its proof. */
    private boolean hasProof;

    public Solver(Model<A> model, SolverOptions options, Host<A> host) {
        this.model = model;
        this.options = options;
        this.host = host;
        incumbent = new Incumbent<>(model, host::onAnswer, host::warn);
        searches = new Searches(incumbent);
        environment = host.newEnvironment(options.threads());
    }

    /**
     * Returns solved if it has done all that was asked, and otherwise what stopped it, even after a solution. An interrupt
     * ends a search as cancelled, and any other step with a {@link java.util.concurrent.CancellationException}. However
     * it ends, the host gets the cheapest solution that was found.
     */
    public SearchOutcome run() {
        try {
            Improvement.Subject direct = model.newDirectSearch();
            SearchOutcome outcome = direct != null ? improve(direct, UnaryOperator.identity()) : solveInStages();
            if (outcome == SearchOutcome.SOLVED && options.goesOn() && !isOptimal() && !(hasProof && isExact())) {
                host.warn(whyNoProof());
            }
            return outcome;
        } finally {
            incumbent.deliver();
        }
    }

    /** Whether what a search shows of the model's costs holds for the user's. */
    private boolean isExact() {
        return model.hasExactCosts() && !model.isPartial();
    }

    private String whyNoProof() {
        return "no proof of optimality is possible: "
                + (model.isPartial() ? "only a part of the task could be searched" : model.whyCostsProveNothing());
    }

    /** The statistics so far, summed over the searches. Any thread may call this. */
    public SearchStatistics statistics() {
        return searches.statistics().with(Counter.WORK, environment.totalWork());
    }

    /** The answer for the cheapest solution so far, which it makes if need be. Any thread may call this; an interrupted one is not kept long. */
    public @Nullable A bestAnswer() {
        searches.awaitSolutionInHand();
        return incumbent.deliver();
    }

    /** Waits so long at most, until a search that is being stopped has {@linkplain Host#onMiss told} how near it came. */
    public void awaitMiss(long millis) {
        searches.awaitApproach(millis);
    }

    /** Whether it is proved that no solution is cheaper than the best. */
    public boolean isOptimal() {
        return incumbent.isOptimal();
    }

    /** How it was proved that there is no solution, if {@link #run} has returned that outcome. */
    public @Nullable Refutation refutation() {
        return refutation;
    }

    /** Goes from one model to the next, for as long as they are partial. */
    private SearchOutcome solveInStages() {
        while (true) {
            long[] start = environment.allow(model.workLimit());
            FirstSearch first = findSolution();
            long work = environment.mostWorkSince(start);
            environment.allow(WorkClock.NEVER);

            SearchOutcome outcome = conclude(first);
            boolean hasGivenUp = outcome == SearchOutcome.OUT_OF_TIME && !environment.isAtWorkLimit();
            boolean goesOn = outcome == SearchOutcome.EXHAUSTED
                    || (model.isPartial() && (hasGivenUp || (outcome == SearchOutcome.SOLVED && options.goesOn())));
            Model<A> next = goesOn ? model.next(outcome, work) : null;
            if (next == null) {
                return outcome;
            }
            refutation = null;
            model = next;
            incumbent.switchTo(next);
        }
    }

    /** A search for a first solution, and the input that it ran on. */
    private record FirstSearch(SearchInput input, SearchResult result) {}

    /** Searches a second time if what the first search found fails the exact replay. */
    private FirstSearch findSolution() {
        FirstSearch first = search(model.compile(options));
        boolean failed = first.result().outcome() == SearchOutcome.SOLVED && !incumbent.hasSolution();
        return failed ? search(model.compile(options)) : first;
    }

    /** Searches an input, and starts again each time that pruning has made a much smaller one. */
    private FirstSearch search(SearchInput input) {
        SearchInput pruned;
        try (input) {
            SearchResult result = searches.run(
                    newRun(input),
                    input::original,
                    input.isProvedUnsolvable() ? null : approach -> host.onMiss(model, approach));
            pruned = input.worthRestarting();
            if (pruned == null || result.outcome() != SearchOutcome.CANCELLED) {
                return new FirstSearch(input, result);
            }
        }
        return search(pruned);
    }

    private SearchRun newRun(SearchInput input) {
        Problem problem = input.problem();
        Eager algorithm = options.algorithm();
        if (algorithm != null) {
            EagerOptions eager = new EagerOptions(
                    algorithm.rule(), options.threads(), options.sge(), options.lookAhead(), host.memoryBudget());
            return EagerCore.newRun(problem, eager, threads());
        }
        Job pruning = options.prune() ? input.newPruning(environment, searches::cancelRunning) : null;
        AgileOptions agile = new AgileOptions(
                options.threads(), host.memoryBudget(), options.ingredients(), options.seed(), environment, pruning);
        return AgileCore.newRun(problem, agile, threads());
    }

    /** Does what follows the search: records its proof, or shortens and improves its solution. */
    private SearchOutcome conclude(FirstSearch first) {
        SearchOutcome outcome = first.result().outcome();
        boolean hasEnded = outcome == SearchOutcome.SOLVED || outcome == SearchOutcome.EXHAUSTED;
        String whyInconclusive = hasEnded && !incumbent.hasSolution() ? model.whyInconclusive() : null;
        if (whyInconclusive != null) {
            throw new InconclusiveException(whyInconclusive);
        }
        if (outcome == SearchOutcome.EXHAUSTED) {
            refutation = new Refutation(
                    first.input().isProvedUnsolvable(), first.result().statistics());
        }
        if (outcome != SearchOutcome.SOLVED) {
            return outcome;
        }
        IntList found = first.result().path();
        IntList solution = options.isEager() ? found : shorten(first.input(), found);
        SearchInput input = model.afterSearch(options);
        if (input == null) {
            input = first.input();
        } else {
            solution = incumbent.solution();
            solution = options.isEager() ? solution : shorten(input, solution);
        }
        incumbent.deliver();
        if (!options.goesOn() || model.isPartial() || incumbent.isOptimal()) {
            return SearchOutcome.SOLVED;
        }
        Improvement.Subject subject = options.anytime() ? input.newImprovement(solution) : input.newProof(solution);
        return subject == null ? SearchOutcome.SOLVED : improve(subject, input::original);
    }

    /** A full heap costs only the rest of the shortening. */
    private IntList shorten(SearchInput input, IntList solution) {
        try {
            return input.shorten(solution, environment.clock(0), shorter -> offer(input, shorter));
        } catch (OutOfMemoryError e) {
            environment.warnOfShortage();
            return solution;
        }
    }

    /**
     * Goes on until it is stopped, or a search has the proof that was asked for.
     *
     * @param original turns the subject's paths into the model's
     */
    private SearchOutcome improve(Improvement.Subject subject, UnaryOperator<IntList> original) {
        try (subject) {
            Improvement.Options how = new Improvement.Options(
                    options.threads(),
                    options.anytime() ? host.spareMemory() : host.memoryBudget(),
                    options.seed(),
                    environment,
                    !host.hasTimeLimit(),
                    options.anytime() && !options.wantsProof() ? 1 : options.factor(),
                    options.wantsProof() || model.wantsAllSolutions());
            SearchRun run = Improvement.newRun(subject, how, new Results(original), threads());
            SearchOutcome outcome = searches.run(run, original, null).outcome();
            hasProof = outcome == SearchOutcome.EXHAUSTED;
            return hasProof && incumbent.hasSolution() ? SearchOutcome.SOLVED : outcome;
        }
    }

    /** Passes on what an improvement phase finds. */
    private final class Results implements Improvement.Receiver {
        private final UnaryOperator<IntList> original;

        Results(UnaryOperator<IntList> original) {
            this.original = original;
        }

        @Override
        public void onSolution(IntList solution) {
            incumbent.offer(new SolutionPath(original.apply(solution)));
            incumbent.deliver();
        }

        @Override
        public void onLowerBound(double cost) {
            if (isExact()) {
                host.onLowerBound(model.inUsersUnits(cost));
            }
        }

        @Override
        public void onOptimal() {
            incumbent.markOptimal();
        }
    }

    private void offer(SearchInput input, IntList solution) {
        incumbent.offer(new SolutionPath(input.original(solution)));
    }

    private WorkerThreads threads() {
        return WorkerThreads.standard(options.threads(), host::onWorkerStart, host.soloNanos());
    }
}
