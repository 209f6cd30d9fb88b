package io.highwater.internal.search.bounded;

import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.concurrent.Relay;
import io.highwater.internal.search.kit.portfolio.Job;
import org.jspecify.annotations.Nullable;

/**
 * One worker's part in a method that all workers run together, as one search after another. A worker joins the present search
 * when its turn comes, and any of them may end it.
 */
abstract class SharedMethod<T> implements Job {
    final ImprovementContext context;

    private final Relay<T> searches;
    private Relay<T>.@Nullable Round round;
    private @Nullable Job part;

    SharedMethod(ImprovementContext context, Relay<T> searches) {
        this.context = context;
        this.searches = searches;
    }

    /** Makes the search that follows the last, or returns null if there is none for now. Another worker's may be taken instead. */
    abstract @Nullable T next(@Nullable T last);

    /** Makes this worker's part in a search. */
    abstract Job join(T search);

    /** Draws the conclusions after each step, and returns whether to end the search. */
    abstract boolean afterStep(T search, boolean worked);

    /** Hears that memory has run out, and returns whether that has ended the phase. */
    boolean onFull() {
        return false;
    }

    @Override
    public final boolean step() {
        if (round != null && round.isRetired()) {
            close();
        }
        try {
            return stepInRound();
        } catch (MemoryExhaustedException | OutOfMemoryError e) {
            if (!onFull()) {
                throw e;
            }
            close();
            return false;
        }
    }

    private boolean stepInRound() {
        round = round != null ? round : searches.join(this::next);
        if (round == null) {
            return false;
        }
        T search = round.thing;
        part = part != null ? part : join(search);
        boolean worked = part.step();
        if (afterStep(search, worked)) {
            close();
        }
        return worked;
    }

    final boolean isSearching() {
        return part != null;
    }

    @Override
    public final boolean tryPause() {
        return part == null || part.tryPause();
    }

    /** Ends the search for all workers, since they could not finish it without what this one holds. */
    @Override
    public void close() {
        part = null;
        if (round != null) {
            round.leave();
            round = null;
        }
    }
}
