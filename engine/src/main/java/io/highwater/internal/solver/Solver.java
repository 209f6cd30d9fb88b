package io.highwater.internal.solver;

import io.highwater.internal.guidance.GuidedTask;
import io.highwater.internal.heuristics.Heuristics;
import io.highwater.internal.improvement.Improvement;
import io.highwater.internal.improvement.plan.PlanShortener;
import io.highwater.internal.improvement.search.Guidance;
import io.highwater.internal.improvement.search.Weights;
import io.highwater.internal.lifted.LiftedTask;
import io.highwater.internal.pruning.mutexes.DeadEnds;
import io.highwater.internal.pruning.mutexes.Pruning;
import io.highwater.internal.search.Outcome;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.SearchResult;
import io.highwater.internal.search.SearchRun;
import io.highwater.internal.search.WorkerThreads;
import io.highwater.internal.search.agile.AgileCore;
import io.highwater.internal.search.agile.AgileOptions;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.eager.EagerCore;
import io.highwater.internal.search.eager.EagerOptions;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.statistics.SearchStatistics;
import io.highwater.internal.statespace.PackedTask;
import io.highwater.internal.task.Task;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** One run of the planner on a ground task: a search for a first plan, and if asked, searches for cheaper ones. */
public final class Solver {
    /** What the planner needs from whoever runs it. */
    public interface Host {
        /** Takes a validated plan, cheaper than any before. */
        void onPlan(Solution solution);

        void warn(String message);

        /** Called on each worker's thread before it starts work. */
        void onWorkerStart(int worker);

        /** The bytes that the next search may allocate off the heap. */
        long memoryBudget();

        /** The bytes that the improvement phase may add to the process, on the heap and off it. */
        long spareMemory();

        /** The time until the run will be stopped. */
        double secondsLeft();
    }

    private final Task task;
    private final SolverOptions options;
    private final Host host;
    private final Incumbent incumbent;
    private final Searches searches;

    /** Plans are validated against the lifted task, if there is one. */
    public Solver(Task task, @Nullable LiftedTask lifted, SolverOptions options, Host host) {
        this.task = task;
        this.options = options;
        this.host = host;
        incumbent = new Incumbent(task, lifted, host::onPlan);
        searches = new Searches(incumbent);
    }

    /**
     * Returns solved if it has done all that was asked, and otherwise what stopped it, even after a plan. An interrupt
     * ends a search as cancelled, and any other step with a {@link java.util.concurrent.CancellationException}. However
     * it ends, the host gets the cheapest plan that was found.
     */
    public Outcome run() {
        try {
            return solve();
        } finally {
            incumbent.deliver();
        }
    }

    /** The statistics so far, summed over the searches. Any thread may call this. */
    public SearchStatistics statistics() {
        return searches.statistics();
    }

    /** The cheapest plan so far, which it validates if need be. Any thread may call this. */
    public @Nullable Solution bestPlan() {
        searches.awaitPlanInHand();
        return incumbent.deliver();
    }

    /** Whether it is proved that no plan is cheaper than the best. */
    public boolean isOptimal() {
        return incumbent.isOptimal();
    }

    private Outcome solve() {
        Eager algorithm = options.algorithm();
        FirstSearch first =
                algorithm == null ? searchAgile(SearchTask.of(task, options.threads())) : searchEager(algorithm);
        if (first.result().outcome() != Outcome.SOLVED) {
            return first.result().outcome();
        }
        IntList plan = algorithm == null
                ? shorten(first.task(), first.result())
                : first.result().plan();
        incumbent.deliver();
        return options.anytime() && !incumbent.isOptimal() ? improve(first.task(), plan) : Outcome.SOLVED;
    }

    /** A search for a first plan, and the task that it ran on. */
    private record FirstSearch(SearchTask task, SearchResult result) {}

    private FirstSearch searchEager(Eager algorithm) {
        SearchTask searched = options.prune()
                ? SearchTask.of(Pruning.of(task, Pruning.THOROUGH), Pruning.THOROUGH)
                : SearchTask.of(task, options.threads());
        try (Heuristics heuristics = heuristics(searched.packed())) {
            EagerOptions eager = new EagerOptions(
                    algorithm.rule(), options.threads(), options.sge(), options.lookAhead(), host.memoryBudget());
            Problem problem = new PlanningProblem(searched.packed(), heuristics, searched.deadEnds());
            heuristics.awaitTables();
            return new FirstSearch(searched, searches.run(EagerCore.newRun(problem, eager, threads()), searched));
        }
    }

    private FirstSearch searchAgile(SearchTask searched) {
        SearchTask pruned;
        try (Heuristics heuristics = heuristics(searched.packed());
                BackgroundPruning pruning = new BackgroundPruning(searched)) {
            GuidedTask problem = guided(searched, heuristics);
            heuristics.awaitTables();
            SearchRun search = agile(problem);
            if (options.prune()) {
                pruning.start(problem, search, options.ingredients().contains(Ingredient.SYMMETRY));
            }
            SearchResult result = searches.run(search, searched);
            pruned = pruning.worthRestarting();
            if (pruned == null || result.outcome() != Outcome.CANCELLED) {
                return new FirstSearch(searched, result);
            }
        }
        return searchAgile(pruned);
    }

    private GuidedTask guided(SearchTask searched, Heuristics heuristics) {
        GuidedTask problem = new GuidedTask(
                searched.packed(), heuristics, options.ingredients().contains(Ingredient.LANDMARKS));
        DeadEnds deadEnds = searched.deadEnds();
        if (deadEnds != null) {
            problem.setDeadEnds(deadEnds);
        }
        return problem;
    }

    /** Goes on until it is stopped, or a search shows that there is no cheaper plan. */
    private Outcome improve(SearchTask searched, IntList plan) {
        Weights weights = Weights.of(searched.packed().task().operators(), plan);
        try (Guidance weighted = guidance(searched, weights);
                Guidance flat = weights.uniform() ? weighted : guidance(searched, weights.flat())) {
            Improvement.Subject subject = new Improvement.Subject(weighted, flat, plan);
            Improvement.Options how = new Improvement.Options(options.threads(), host.spareMemory(), options.seed());
            Improvement.Receiver receiver = new Improvement.Receiver() {
                @Override
                public void keep(IntList cheaper) {
                    incumbent.offer(searched.original(cheaper));
                }

                @Override
                public void deliver() {
                    incumbent.deliver();
                }
            };
            Outcome outcome = searches.run(Improvement.newRun(subject, how, receiver, threads()), searched)
                    .outcome();
            if (outcome != Outcome.UNSOLVABLE) {
                return outcome;
            }
            incumbent.markOptimal();
            return Outcome.SOLVED;
        }
    }

    private Guidance guidance(SearchTask searched, Weights weights) {
        return Guidance.of(searched.packed(), weights, searched.deadEnds(), options.kernel(), host::warn);
    }

    private SearchRun agile(GuidedTask problem) {
        AgileOptions agile =
                new AgileOptions(options.threads(), host.memoryBudget(), options.ingredients(), options.seed());
        return AgileCore.newRun(problem, agile, threads());
    }

    private Heuristics heuristics(PackedTask packed) {
        return Heuristics.prepare(packed, options.heuristic(), options.realCosts(), options.kernel(), host::warn);
    }

    private WorkerThreads threads() {
        return WorkerThreads.standard(options.threads(), host::onWorkerStart);
    }

    private IntList shorten(SearchTask searched, SearchResult result) {

        return PlanShortener.shorten(
                searched.packed(),
                result.plan(),
                result.statistics().seconds(),
                host.secondsLeft(),
                plan -> incumbent.offer(searched.original(plan)));
    }
}
