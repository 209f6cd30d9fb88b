package io.highwater;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.search.solver.Model;
import io.highwater.internal.search.solver.ProblemModel;
import io.highwater.internal.search.solver.SolutionPath;
import io.highwater.internal.search.solver.Solver;
import io.highwater.internal.search.statistics.SearchStatistics;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One run of an eager search on a {@link StateSpace} of your own. */
public final class Search {
    private final StateSpace space;
    private final Options options;
    private final Algorithm algorithm;
    private final Listener listener;
    private final BackgroundRun background;

    private volatile @Nullable Solver<SolutionPath> solver;
    private volatile @Nullable SolutionPath found;

    /**
     * Prepares a run.
     *
     * @param space what to search
     * @param options how to search. Those for planning tasks are ignored
     * @throws IllegalArgumentException if they ask for {@link Algorithm#AGILE}
     */
    public Search(StateSpace space, Options options) {
        this(space, options, new Listener() {});
    }

    /**
     * Prepares a run that reports as it goes.
     *
     * @param space what to search
     * @param options how to search. Those for planning tasks are ignored
     * @param listener hears of progress, and of the workers' start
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
        Outcome outcome = background.run(this::work, () -> listener.onProgress(statistics()));
        SolutionPath path = found;
        return new Result<>(
                outcome,
                path == null ? null : path.states(),
                null,
                statistics(),
                /* optimal= */ false,
                OptionalDouble.empty());
    }

    /** Ends the run soon. Any thread may call this, also before {@link #run}. */
    public void cancel() {
        background.cancel();
    }

    /** {@return the figures so far} Any thread may call this. */
    public Statistics statistics() {
        Solver<SolutionPath> running = solver;
        return new Statistics(running == null ? SearchStatistics.NONE : running.statistics());
    }

    private Outcome work() {
        Model<SolutionPath> model = new ProblemModel(new OwnProblem(space)) {
            /** Each step costs 1, and replaying them would call the user's code once more. */
            @Override
            public long cost(IntList path) {
                return path.size();
            }
        };
        Solver.Host<SolutionPath> host = new ListenerHost<>(options, listener, background) {
            @Override
            public void onAnswer(SolutionPath path) {
                found = path;
            }
        };
        Solver<SolutionPath> started = new Solver<>(model, ApiMapping.eagerOptions(options, algorithm), host);
        solver = started;
        return ApiMapping.outcome(started.run());
    }
}
