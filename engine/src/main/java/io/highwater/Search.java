package io.highwater;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.search.Explored;
import io.highwater.internal.search.small.SmallSearch;
import io.highwater.internal.search.solver.Model;
import io.highwater.internal.search.solver.ProblemModel;
import io.highwater.internal.search.solver.SolutionPath;
import io.highwater.internal.search.solver.Solver;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One run of an eager search on a {@link StateSpace} of your own. For costs, labels, objects or the other searches, see {@link
 * ProblemSearch}.
 *
 * <p>It begins on the calling thread, and starts its workers once they would make it faster. It starts them at once if the space
 * overrides {@link StateSpace#forWorker} or wants batches, or the listener overrides {@link Listener#onWorkerStart}.
 */
public final class Search {
    private final StateSpace space;
    private final Options options;
    private final Algorithm algorithm;
    private final Listener listener;
    private final BackgroundRun background;

    private volatile @Nullable Solver<SolutionPath> solver;
    private volatile @Nullable List<long[]> found;

    private volatile @Nullable QuickStart quickStart;

    /**
     * Prepares a run.
     *
     * @param space what to search
     * @param options how to search. A listener is warned of each option that is ignored
     * @throws IllegalArgumentException if they ask for {@link Algorithm#AGILE}
     */
    public Search(StateSpace space, Options options) {
        this(space, options, new Listener() {});
    }

    /**
     * Prepares a run that reports as it goes.
     *
     * @param space what to search
     * @param options how to search. A listener is warned of each option that is ignored
     * @param listener hears of progress, of warnings, and of the workers' start
     * @throws IllegalArgumentException if the options ask for {@link Algorithm#AGILE}
     */
    public Search(StateSpace space, Options options, Listener listener) {
        this.space = requireNonNull(space, "space");
        this.options = options;
        this.listener = requireNonNull(listener, "listener");
        algorithm = options.algorithm().orElse(Algorithm.OBAT);
        if (algorithm == Algorithm.AGILE) {
            throw new IllegalArgumentException("the agile search needs a planning task; choose another algorithm");
        }
        background = new BackgroundRun(options);
    }

    /**
     * Searches until there is an outcome. Interrupting the calling thread cancels the run, and leaves the interrupt set.
     * Whatever the state space throws ends the run and is thrown here. The workers have stopped and their memory is free
     * when this returns, so it waits for any call into the state space to end.
     *
     * @return the outcome, with the states from the initial one to a goal as the solution
     * @throws IllegalStateException if this has been called before, if the state space breaks its contract, or if the JVM
     *     lacks a flag, which the message gives
     */
    public Result<List<long[]>> run() {
        Outcome outcome = background.begin() ? search() : Outcome.CANCELLED;
        return new Result<>(outcome, found, null, statistics(), /* optimal= */ false, OptionalDouble.empty());
    }

    /** Ends the run soon. Any thread may call this, also before {@link #run}. */
    public void cancel() {
        background.cancel();
    }

    /** {@return the figures so far} Any thread may call this. */
    public Statistics statistics() {
        Solver<SolutionPath> running = solver;
        return new Statistics(QuickStart.statistics(quickStart, running));
    }

    private Outcome search() {
        warnOfIgnoredOptions();
        if (!startsSmall()) {
            return goOn(null, null);
        }
        long[] initial = OwnProblem.initialStateOf(space);
        QuickStart quick = new QuickStart(background, options, initial.length, this::reportProgress);
        quickStart = quick;
        SmallSearch small;
        boolean isOver;
        try {
            small = new SmallSearch(
                    OwnProblem.newGraph(space, initial),
                    SmallSearch.GREEDY,
                    Double.POSITIVE_INFINITY,
                    quick.counters());
            isOver = quick.finishes(small, QuickStart.mayLinger(options));
        } catch (OutOfMemoryError e) {
            return Outcome.OUT_OF_MEMORY;
        }
        if (!isOver) {
            Outcome stopCause = quick.stopCause();
            return stopCause != null ? stopCause : goOn(initial, small);
        }
        List<long[]> states = new ArrayList<>();
        for (int state : small.solution()) {
            long[] words = new long[initial.length];
            small.read(state, words);
            states.add(words);
        }
        found = states.isEmpty() ? null : states;
        return states.isEmpty() ? Outcome.UNSOLVABLE : Outcome.SOLVED;
    }

    private void warnOfIgnoredOptions() {
        for (String name : options.planningOptions()) {
            listener.onWarning(name + " is ignored: it is for planning tasks");
        }
        String advice = " is ignored: it needs a ProblemSearch, for which SearchProblem.of adapts a state space";
        if (options.anytime()) {
            listener.onWarning("anytime" + advice);
        }
        if (options.within().isPresent()) {
            listener.onWarning((options.optimal() ? "optimal" : "within") + advice);
        }
        if (options.seed() != 0) {
            listener.onWarning("seed is ignored: the eager searches make no random choices");
        }
    }

    private boolean startsSmall() {
        return QuickStart.suits(listener)
                && QuickStart.suits(algorithm, options)
                && !Overrides.has(space, StateSpace.class, "forWorker")
                && space.batchSize() == 1;
    }

    /** Searches with the engine: from what a small search has explored, or from the start if both arguments are null. */
    private Outcome goOn(long @Nullable [] initial, @Nullable Explored explored) {
        return background.goOn(
                () -> work(
                        new OwnProblem(space, initial != null ? initial : OwnProblem.initialStateOf(space), explored)),
                this::reportProgress);
    }

    private void reportProgress() {
        listener.onProgress(statistics());
    }

    private Outcome work(OwnProblem problem) {
        Model<SolutionPath> model = new ProblemModel(problem) {
            /** Each step costs 1, and replaying them would call the user's code once more. */
            @Override
            public long cost(IntList path) {
                return path.size();
            }
        };
        Solver.Host<SolutionPath> host = new ListenerHost<>(options, listener, background) {
            @Override
            public void onAnswer(SolutionPath path) {
                found = path.states();
            }
        };
        Solver<SolutionPath> started = new Solver<>(model, ApiMapping.eagerOptions(options, algorithm), host);
        solver = started;
        return ApiMapping.outcome(started.run());
    }
}
