package io.highwater;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.search.statistics.SearchStatistics;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run on a {@link SearchProblem} of your own. The options say what you want, and the default search follows from that:
 *
 * <table>
 *   <caption>Aims and their searches</caption>
 *   <tr><th>aim</th><th>option</th><th>search</th></tr>
 *   <tr><td>any solution</td><td>none</td><td>greedy, by the estimate</td></tr>
 *   <tr><td>one within a factor of the optimum</td><td>{@link Options.Builder#within}</td><td>weighted A*</td></tr>
 *   <tr><td>the optimum</td><td>{@link Options.Builder#optimal}</td><td>A*</td></tr>
 *   <tr><td>the best that there is time for</td><td>{@link Options.Builder#anytime}</td><td>beams, weighted A* and A* in turns</td></tr>
 * </table>
 *
 * <p>A problem with dominance gets ever wider beams for every aim. If the options name an algorithm, that finds the first
 * solution. A run begins on the calling thread, and starts its workers once they would make it faster.
 *
 * @param <S> the type of a state
 * @param <M> the type of a move's label
 */
public final class ProblemSearch<S, M> {
    private final SearchProblem<S, M> problem;
    private final Options options;
    private final Listener listener;
    private final BackgroundRun background;

    private volatile @Nullable ProblemRun<S, M> run;

    /**
     * Prepares a run.
     *
     * @param problem what to search
     * @param options what is wanted, and the limits
     */
    public ProblemSearch(SearchProblem<S, M> problem, Options options) {
        this(problem, options, new Listener() {});
    }

    /**
     * Prepares a run that reports as it goes.
     *
     * @param problem what to search
     * @param options what is wanted, and the limits
     * @param listener hears of progress, of lower bounds, and of each option that is ignored
     */
    public ProblemSearch(SearchProblem<S, M> problem, Options options, Listener listener) {
        this.problem = requireNonNull(problem, "problem");
        this.options = options;
        this.listener = requireNonNull(listener, "listener");
        background = new BackgroundRun(options);
    }

    /**
     * Searches until it has what was asked for, or is stopped. Interrupting the calling thread cancels the run, and leaves the
     * interrupt set. Whatever the problem throws ends the run and is thrown here. The workers have stopped and their memory is free
     * when this returns, so it waits for any call into the problem to end.
     *
     * @return the outcome, with the cheapest solution found, also after a limit or a cancellation
     * @throws IllegalStateException if this has been called before, if the problem breaks its contract, or if the JVM lacks a flag,
     *     which the message gives
     */
    public Result<Solution<S, M>> run() {
        return search(null);
    }

    /**
     * Searches as {@link #run()} does, and tells of each solution.
     *
     * @param onSolution called on this thread with each solution that is cheaper than any before
     * @return the outcome, with the last of them
     */
    public Result<Solution<S, M>> run(Consumer<? super Solution<S, M>> onSolution) {
        return search(requireNonNull(onSolution, "onSolution"));
    }

    private Result<Solution<S, M>> search(@Nullable Consumer<? super Solution<S, M>> onSolution) {
        if (!background.begin()) {
            return new Result<>(
                    Outcome.CANCELLED, null, null, statistics(), /* optimal= */ false, OptionalDouble.empty());
        }
        for (String name : options.planningOptions()) {
            listener.onWarning(name + " is ignored: it is for planning tasks");
        }
        try (ProblemViews<S, M> views = new ProblemViews<>(problem)) {
            ProblemRun<S, M> started = new ProblemRun<>(views, options, listener, onSolution, background);
            run = started;
            return started.run();
        }
    }

    /** Ends the run soon. Any thread may call this, also before {@link #run}. */
    public void cancel() {
        background.cancel();
    }

    /** {@return the figures so far} They have no values of h, since a problem's estimates are real. Any thread may call this. */
    public Statistics statistics() {
        ProblemRun<S, M> started = run;
        return started == null ? new Statistics(SearchStatistics.NONE) : started.statistics();
    }
}
