package io.highwater.internal.search.bounded;

import io.highwater.internal.search.kit.greedy.GreedyScout;
import io.highwater.internal.search.kit.portfolio.Job;
import org.jspecify.annotations.Nullable;

/** A method with which each worker searches the whole problem by itself, in <em>rounds</em>, each from the initial state and with a limit on its work. */
public abstract class Rounds implements Job {
    private static final double GROWTH = 1.5;

    protected final ImprovementContext context;
    private @Nullable GreedyScout search;
    private double roundWork;
    private long workLeft;

    protected Rounds(ImprovementContext context, long firstRoundWork) {
        this.context = context;
        roundWork = (double) firstRoundWork;
    }

    /** Makes the next round's search. */
    protected abstract GreedyScout begin();

    /** Called after each step, to end the round if it should: by {@link #close}, or by {@link #closeAndLengthen}. */
    protected abstract void afterStep(boolean exhausted, boolean isOutOfWork);

    @Override
    public final boolean step() {
        if (search == null) {
            search = begin();
            workLeft = (long) roundWork;
        }
        boolean exhausted = !search.step();
        workLeft -= context.workOfStep();
        afterStep(exhausted, workLeft <= 0);
        return true;
    }

    /** Ends the round, and gives the next one more work. */
    protected final void closeAndLengthen() {
        roundWork *= GROWTH;
        close();
    }

    @Override
    public final void close() {
        if (search != null) {
            search.close();
            search = null;
        }
    }
}
