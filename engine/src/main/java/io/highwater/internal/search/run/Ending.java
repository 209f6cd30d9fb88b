package io.highwater.internal.search.run;

import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.concurrent.StateArena;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The end of a search. The first thread to give a reason decides it, with one CAS; later reasons are dropped. Wait-free.
 * Checked by {@code EndStress}.
 */
public final class Ending {
    /** Why the search ended, with the search's own number for the goal if it is solved and the error if it failed. */
    public record Reason(
            SearchOutcome outcome, int goal, @Nullable Throwable error) {}

    /** Made in advance: when it is needed, the heap may have no room for it. */
    private static final Reason NO_MEMORY = new Reason(SearchOutcome.OUT_OF_MEMORY, StateArena.NONE, null);

    private final AtomicReference<@Nullable Reason> reason = new AtomicReference<>();

    /** Returns true if this goal ended the search. */
    public boolean solve(int goal) {
        return reason.compareAndSet(null, new Reason(SearchOutcome.SOLVED, goal, null));
    }

    public void end(SearchOutcome outcome) {
        reason.compareAndSet(null, new Reason(outcome, StateArena.NONE, null));
    }

    public void fail(Throwable error) {
        boolean noMemory = error instanceof MemoryExhaustedException || error instanceof OutOfMemoryError;
        reason.compareAndSet(null, noMemory ? NO_MEMORY : new Reason(SearchOutcome.FAILED, StateArena.NONE, error));
    }

    public boolean isOver() {
        return reason.get() != null;
    }

    /** The reason of a search that is over. */
    public Reason reason() {
        Reason decided = reason.get();
        if (decided == null) {
            throw new IllegalStateException("the search is still running");
        }
        return decided;
    }
}
