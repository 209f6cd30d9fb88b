package io.highwater.internal.search.solver;

import io.highwater.internal.search.run.Approach;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchResult;
import io.highwater.internal.search.run.SearchRun;
import io.highwater.internal.search.statistics.SearchStatistics;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs a solver's searches one after another: it sums their statistics, and offers their solutions to the incumbent. */
final class Searches {
    private final Incumbent<?> incumbent;

    // Guarded by this.
    private SearchStatistics finished = SearchStatistics.NONE;
    private @Nullable SearchRun running;
    private boolean awaitsApproach;

    Searches(Incumbent<?> incumbent) {
        this.incumbent = incumbent;
    }

    /**
     * Runs a search, whose paths {@code original} turns into the model's.
     *
     * @param misses is told how near it came, if it finds no solution
     */
    SearchResult run(SearchRun search, UnaryOperator<IntList> original, @Nullable Consumer<Approach> misses) {
        synchronized (this) {
            awaitsApproach = misses != null;
            running = search;
        }
        try {
            SearchResult result = search.run(
                    misses == null
                            ? null
                            : approach -> {
                                misses.accept(new Approach(
                                        original.apply(approach.path()), approach.unmet(), approach.neverHeld()));
                                endWaitForApproach();
                            });
            if (result.outcome() == SearchOutcome.SOLVED) {
                incumbent.offer(new SolutionPath(original.apply(result.path()), result.states()));
            }
            return result;
        } finally {
            finish(search);
        }
    }

    /** Ends the running search as cancelled, if there is one. */
    synchronized void cancelRunning() {
        if (running != null) {
            running.stop(SearchOutcome.CANCELLED);
        }
    }

    private synchronized void finish(SearchRun search) {
        running = null;
        endWaitForApproach();
        finished = finished.followedBy(search.statistics());
    }

    /** If the running search has reached a goal and is only stopping its workers, waits until its solution is offered. */
    synchronized void awaitSolutionInHand() {
        boolean interrupted = false;
        while (running != null && running.isSolved()) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void endWaitForApproach() {
        awaitsApproach = false;
        notifyAll();
    }

    /** Waits so long at most, until a search that is being stopped has told how near it came. */
    @SuppressWarnings("WaitNotInLoop")
    synchronized void awaitApproach(long millis) {
        try {
            // A wait that ends early costs only a shorter report.
            if (awaitsApproach) {
                wait(millis);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    synchronized SearchStatistics statistics() {
        return running == null ? finished : finished.followedBy(running.statistics());
    }
}
