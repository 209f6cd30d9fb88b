package io.highwater;

import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.search.Target;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.bounded.beam.Beam;
import io.highwater.internal.search.bounded.beam.BeamWorker;
import io.highwater.internal.search.bounded.beam.Widening;
import io.highwater.internal.search.objects.ObjectGraph;
import io.highwater.internal.search.objects.ObjectModel;
import io.highwater.internal.search.objects.ObjectSpace;
import io.highwater.internal.search.objects.WholeEstimates;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.search.small.SmallSearch;
import io.highwater.internal.search.solver.Solver;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The course of a {@link ProblemSearch}: small searches on the caller's thread, and then the solver if they have not sufficed. */
final class ProblemRun<S, M> implements Target {
    private final ProblemViews<S, M> views;
    private final Options options;
    private final Listener listener;
    private final @Nullable Consumer<? super Solution<S, M>> onSolution;
    private final BackgroundRun background;
    private final QuickStart quick;

    /** The factor of the optimum at which a search by cost may stop. */
    private final double factor;

    /** The search for the first solution, or null if the searches by cost find that too. */
    private final @Nullable Algorithm first;

    // What the small searches leave to the solver.
    private @Nullable WholeEstimates estimates;
    private @Nullable SmallSearch greedy;
    private @Nullable SmallSearch aStar;
    private Beam.Size beamSize = Widening.FIRST;
    private int @Nullable [] bestPath;

    // The results. The solver's thread writes them while it runs.
    private volatile @Nullable Solution<S, M> best;
    private volatile double lowerBound;
    private volatile @Nullable Solver<IntList> solver;

    ProblemRun(
            ProblemViews<S, M> views,
            Options options,
            Listener listener,
            @Nullable Consumer<? super Solution<S, M>> onSolution,
            BackgroundRun background) {
        this.views = views;
        this.options = options;
        this.listener = listener;
        this.onSolution = onSolution;
        this.background = background;
        quick = new QuickStart(background, options, views.get().stateWords(), this::reportProgress);
        factor = options.within().isEmpty() && options.anytime() ? 1 : ApiMapping.factor(options);
        boolean isAgile = views.hasPreferredMoves && (factor == Improvement.ANY || options.anytime());
        Algorithm usual = views.dominance != null
                ? null
                : isAgile ? Algorithm.AGILE : factor == Improvement.ANY ? Algorithm.OBAT : null;
        first = options.algorithm().orElse(usual);
    }

    Result<Solution<S, M>> run() {
        Outcome outcome;
        try {
            outcome = searchSmall() ? conclusion() : quick.stopCause();
        } catch (OutOfMemoryError e) {
            outcome = Outcome.OUT_OF_MEMORY;
        }
        if (outcome == null) {
            outcome = background.goOn(this::work, this::reportProgress);
        }
        Solution<S, M> solution = best;
        boolean isOptimal = solution != null && lowerBound >= solution.cost();
        OptionalDouble shown = isOptimal || (lowerBound > 0 && outcome != Outcome.UNSOLVABLE)
                ? OptionalDouble.of(Math.min(lowerBound, bound()))
                : OptionalDouble.empty();
        return new Result<>(outcome, solution, null, statistics(), isOptimal, shown);
    }

    Statistics statistics() {
        return new Statistics(QuickStart.statistics(quick, solver).withoutH());
    }

    private void reportProgress() {
        if (aStar != null) {
            raiseLowerBound(aStar.lowerBound());
        }
        listener.onProgress(statistics());
    }

    /** Objects lie on the heap in any case, but a codec has been promised that many states do not. */
    private boolean mayLinger() {
        return views.codec == null && !options.anytime() && QuickStart.mayLinger(options);
    }

    private Outcome conclusion() {
        return best == null ? Outcome.UNSOLVABLE : Outcome.SOLVED;
    }

    /** Returns whether the small searches have done all that was asked. */
    private boolean searchSmall() {
        boolean mayBeSmall = QuickStart.suits(listener);
        if (first != null) {
            estimates = WholeEstimates.from(views.get().estimate(views.start));
            if (!mayBeSmall || !QuickStart.suits(first, options) || !searchGreedily()) {
                return false;
            }
            if (best == null || factor == Improvement.ANY) {
                return true;
            }
        }
        if (!mayBeSmall) {
            return false;
        }
        // An anytime run wants some solution soon, which a narrow beam is likelier to find than A* is.
        while (views.dominance != null || (options.anytime() && best == null)) {
            if (!searchBeam()) {
                return false;
            }
            if (lowerBound >= bound()
                    || (best != null && (factor == Improvement.ANY || factor * lowerBound >= bound()))) {
                return true;
            }
        }
        return searchAStar();
    }

    /** Each of these three returns whether its search came to its end. */
    private boolean searchGreedily() {
        SmallSearch search =
                new SmallSearch(new ObjectGraph<>(views, estimates), SmallSearch.GREEDY, bound(), quick.counters());
        if (!quick.finishes(search, mayLinger())) {
            greedy = search;
            return false;
        }
        estimates = null;
        takeSolution(search);
        return true;
    }

    private boolean searchBeam() {
        ObjectSpace<S> space = new ObjectSpace<>(views.get(), quick.counters(), new WorkClock());
        Beam<ObjectSpace.Node<S>> beam = new Beam<>(beamSize, factor == Improvement.ANY ? 1 : factor, space.root());
        Beam.Summary summary =
                quick.finishes(new BeamWorker<>(beam, space, this, quick.counters())) ? beam.summary() : null;
        if (summary == null) {
            return false;
        }
        raiseLowerBound(summary.course().lowestDropped());
        beamSize = Widening.after(beamSize, summary);
        return true;
    }

    private boolean searchAStar() {
        SmallSearch search = new SmallSearch(
                new ObjectGraph<>(views, null), options.anytime() ? 1 : factor, bound(), quick.counters());
        aStar = search;
        boolean isOver = quick.finishes(search, mayLinger());
        aStar = isOver ? null : search;
        takeSolution(search);
        raiseLowerBound(search.lowerBound());
        return isOver;
    }

    private void takeSolution(SmallSearch search) {
        int[] states = search.solution();
        if (states.length > 0) {
            take(search.operatorsAlong(states));
        }
    }

    @Override
    public double bound() {
        Solution<S, M> solution = best;
        return solution == null ? Double.POSITIVE_INFINITY : solution.cost();
    }

    @Override
    public void offer(IntList solution, double cost) {
        take(solution.toIntArray());
    }

    private void take(int[] path) {
        Solution<S, M> solution = keepIfBetter(path);
        if (solution != null && onSolution != null) {
            onSolution.accept(solution);
        }
    }

    private @Nullable Solution<S, M> keepIfBetter(int[] path) {
        Solution<S, M> solution = views.get().replay(path);
        if (solution.cost() >= bound()) {
            return null;
        }
        bestPath = path;
        best = solution;
        return solution;
    }

    @Override
    public void raiseLowerBound(double cost) {
        if (raises(cost)) {
            listener.onLowerBound(lowerBound);
        }
    }

    /** Keeps a lower bound, and returns whether the listener should hear of it. */
    private boolean raises(double cost) {
        double shown = Math.min(cost, bound());
        if (shown <= lowerBound) {
            return false;
        }
        lowerBound = shown;
        return shown < Double.POSITIVE_INFINITY;
    }

    /** Runs the solver, on a thread of its own. */
    private Outcome work() {
        Host host = new Host();
        try {
            if (views.needsNumbering()) {
                // This thread packs states, and so do the workers of the first search and those of the searches by
                // cost.
                views.startNumbering(host.memoryBudget(), 2 * options.threads() + 1);
            }
            ObjectModel.Head head = new ObjectModel.Head(
                    estimates, greedy, aStar, beamSize, bestPath == null ? null : IntList.of(bestPath));
            Solver<IntList> started = new Solver<>(
                    new ObjectModel<>(views, head, options.anytime()), ApiMapping.solverOptions(options, first), host);
            solver = started;
            Outcome outcome = ApiMapping.outcome(started.run());
            if (started.isOptimal()) {
                host.onLowerBound(bound());
            }
            return outcome;
        } catch (MemoryExhaustedException e) {
            return Outcome.OUT_OF_MEMORY;
        }
    }

    private final class Host extends ListenerHost<IntList> {
        Host() {
            super(options, listener, background);
        }

        @Override
        public void onAnswer(IntList path) {
            Solution<S, M> solution = keepIfBetter(path.toIntArray());
            Consumer<? super Solution<S, M>> receiver = onSolution;
            if (solution != null && receiver != null) {
                background.post(() -> receiver.accept(solution));
            }
        }

        @Override
        public void onLowerBound(double cost) {
            if (raises(cost)) {
                super.onLowerBound(lowerBound);
            }
        }

        /** The numbers of the states, where they need any, have the other half. */
        @Override
        public long memoryBudget() {
            return super.memoryBudget() / (views.needsNumbering() ? 2 : 1);
        }

        @Override
        public long spareMemory() {
            return memoryBudget();
        }

        /** The user's code is charged a flat rate, so a limit on work would mean nothing. */
        @Override
        public Environment newEnvironment(int workers) {
            return new Environment(workers, 1, WorkClock.NEVER, () -> false, this::warn);
        }

        @Override
        public boolean hasTimeLimit() {
            return options.timeLimit().isPresent();
        }
    }
}
