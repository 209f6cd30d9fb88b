package io.highwater.internal.search.solver;

import io.highwater.internal.planning.classical.improvement.Improvement;
import io.highwater.internal.planning.model.AgileInput;
import io.highwater.internal.planning.model.EagerInput;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.ImprovementInput;
import io.highwater.internal.planning.model.InconclusiveException;
import io.highwater.internal.planning.model.Model;
import io.highwater.internal.planning.model.SearchTask;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.search.GuidedProblem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.agile.AgileCore;
import io.highwater.internal.search.agile.AgileOptions;
import io.highwater.internal.search.eager.EagerCore;
import io.highwater.internal.search.eager.EagerOptions;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchResult;
import io.highwater.internal.search.run.WorkerThreads;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.SearchStatistics;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of the planner on a model: a search for a first plan, and if asked, searches for cheaper ones. */
public final class Solver {
    /** What the planner needs from whoever runs it. */
    public interface Host {
        /** Takes a validated plan, cheaper than any before. */
        void onPlan(ValidatedPlan solution);

        void warn(String message);

        /** Called on each worker's thread before it starts work. */
        void onWorkerStart(int worker);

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

    private Model model;
    private final SolverOptions options;
    private final Host host;
    private final HeuristicOptions heuristic;
    private final Incumbent incumbent;
    private final Searches searches;
    private final Environment environment;
    private @Nullable String whyUnsolvable;

    public Solver(Model model, SolverOptions options, Host host) {
        this.model = model;
        this.options = options;
        this.host = host;
        heuristic = new HeuristicOptions(options.heuristic(), options.realCosts(), options.kernel(), host::warn);
        incumbent = new Incumbent(model, host::onPlan);
        searches = new Searches(incumbent);
        environment = host.newEnvironment(options.threads());
    }

    /**
     * Returns solved if it has done all that was asked, and otherwise what stopped it, even after a plan. An interrupt
     * ends a search as cancelled, and any other step with a {@link java.util.concurrent.CancellationException}. However
     * it ends, the host gets the cheapest plan that was found.
     */
    public SearchOutcome run() {
        try {
            return solveInStages();
        } finally {
            incumbent.deliver();
        }
    }

    /** The statistics so far, summed over the searches. Any thread may call this. */
    public SearchStatistics statistics() {
        return searches.statistics().with(Counter.WORK, environment.totalWork());
    }

    /** The cheapest plan so far, which it validates if need be. Any thread may call this. */
    public @Nullable ValidatedPlan bestPlan() {
        searches.awaitPlanInHand();
        return incumbent.deliver();
    }

    /** Whether it is proved that no plan is cheaper than the best. */
    public boolean isOptimal() {
        return incumbent.isOptimal();
    }

    /** How it was proved that there is no plan, if {@link #run} has returned that outcome. */
    public @Nullable String whyUnsolvable() {
        return whyUnsolvable;
    }

    /** Goes from one model of the task to the next, for as long as they are partial. */
    private SearchOutcome solveInStages() {
        while (model.isPartial()) {
            long[] start = environment.allow(model.workLimit());
            SearchOutcome outcome = solve();
            long work = environment.mostWorkSince(start);
            environment.allow(WorkClock.NEVER);
            boolean goesOn = outcome == SearchOutcome.EXHAUSTED
                    || (outcome == SearchOutcome.OUT_OF_TIME && !environment.isAtWorkLimit())
                    || (outcome == SearchOutcome.SOLVED && options.anytime());
            Model next = goesOn ? model.next(outcome, work) : null;
            if (next == null) {
                return outcome;
            }
            whyUnsolvable = null;
            model = next;
            incumbent.switchTo(next);
        }
        return solve();
    }

    private SearchOutcome solve() {
        Eager algorithm = options.algorithm();
        FirstSearch first = search();
        if (first.result().outcome() == SearchOutcome.SOLVED && !incumbent.hasPlan()) {
            first = search();
        }
        SearchOutcome ending = first.result().outcome();
        String doubt = (ending == SearchOutcome.SOLVED || ending == SearchOutcome.EXHAUSTED) && !incumbent.hasPlan()
                ? model.whyInconclusive()
                : null;
        if (doubt != null) {
            throw new InconclusiveException(doubt);
        }
        if (first.result().outcome() == SearchOutcome.EXHAUSTED) {
            whyUnsolvable =
                    UnsolvabilityProof.describe(first.task(), first.result().statistics());
        }
        if (first.result().outcome() != SearchOutcome.SOLVED) {
            return first.result().outcome();
        }
        environment.allow(WorkClock.NEVER);
        IntList plan = algorithm == null
                ? shorten(first.task(), first.result().plan())
                : first.result().plan();
        incumbent.deliver();
        return options.anytime() && !model.isPartial() && !incumbent.isOptimal()
                ? improve(first.task(), plan)
                : SearchOutcome.SOLVED;
    }

    /** A search for a first plan, and the task that it ran on. */
    private record FirstSearch(SearchTask task, SearchResult result) {}

    private FirstSearch search() {
        Eager algorithm = options.algorithm();
        return algorithm == null ? searchAgile(model.compile(options.threads())) : searchEager(algorithm);
    }

    private FirstSearch searchEager(Eager algorithm) {
        SearchTask searched =
                options.prune() ? model.compilePruned(options.threads()) : model.compile(options.threads());
        try (EagerInput input = searched.forEagerSearch(heuristic)) {
            EagerOptions eager = new EagerOptions(
                    algorithm.rule(), options.threads(), options.sge(), options.lookAhead(), host.memoryBudget());
            return new FirstSearch(
                    searched, searches.run(EagerCore.newRun(input.problem(), eager, threads()), searched));
        }
    }

    private FirstSearch searchAgile(SearchTask searched) {
        SearchTask pruned;
        try (AgileInput input = searched.forAgileSearch(heuristic, Technique.LANDMARKS.isOn())) {
            GuidedProblem problem = input.problem();
            Job pruning = options.prune()
                    ? input.newPruning(environment, Technique.SYMMETRY.isOn(), searches::cancelRunning)
                    : null;
            AgileOptions agile = new AgileOptions(
                    options.threads(),
                    host.memoryBudget(),
                    options.ingredients(),
                    options.seed(),
                    environment,
                    pruning);
            SearchResult result = searches.run(AgileCore.newRun(problem, agile, threads()), searched);
            pruned = input.worthRestarting();
            if (pruned == null || result.outcome() != SearchOutcome.CANCELLED) {
                return new FirstSearch(searched, result);
            }
        }
        return searchAgile(pruned);
    }

    /** Goes on until it is stopped, or a search shows that there is no cheaper plan. */
    private SearchOutcome improve(SearchTask searched, IntList plan) {
        ImprovementInput input = searched.forImprovement(plan, heuristic);
        if (input == null) {
            return SearchOutcome.SOLVED;
        }
        try (input) {
            Improvement.Options how = new Improvement.Options(
                    options.threads(), host.spareMemory(), options.seed(), environment, !host.hasTimeLimit());
            Consumer<IntList> receiver = cheaper -> {
                incumbent.offer(searched.original(cheaper));
                incumbent.deliver();
            };
            SearchOutcome outcome = searches.run(
                            Improvement.newRun(input.subject(), how, receiver, threads()), searched)
                    .outcome();
            if (outcome != SearchOutcome.EXHAUSTED) {
                return outcome;
            }
            incumbent.markOptimal();
            return SearchOutcome.SOLVED;
        }
    }

    private WorkerThreads threads() {
        return WorkerThreads.standard(options.threads(), host::onWorkerStart);
    }

    /** A full heap costs only the rest of the shortening. */
    private IntList shorten(SearchTask searched, IntList plan) {
        try {
            return searched.shorten(plan, environment.clock(0), shorter -> incumbent.offer(searched.original(shorter)));
        } catch (OutOfMemoryError e) {
            environment.warnOfShortage();
            return plan;
        }
    }
}
