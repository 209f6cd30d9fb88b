package io.highwater.internal.search.eager.lookahead;

import io.highwater.internal.concurrent.StateArena;
import io.highwater.internal.search.eager.expansion.Edges;
import io.highwater.internal.search.statistics.WorkerStatistics;

/** One worker's means to use the results of look-ahead for the states that it has selected. */
public final class Recall {
    private final StateArena states;
    private final Memo memo;
    private final Memo.Reader reader;
    private final WorkerStatistics statistics;

    public Recall(LookAhead.Shared shared, WorkerStatistics statistics) {
        states = shared.states();
        memo = shared.memo();
        reader = memo.newReader();
        this.statistics = statistics;
    }

    /** Returns the state's h and fills {@code edges}, if the memo has them. Otherwise returns {@link StateArena#UNKNOWN}. */
    public int find(int state, Edges edges) {
        if (!memo.isUsed() || !(reader.find(state, edges) || findAfterCatchingUp(state, edges))) {
            return StateArena.UNKNOWN;
        }
        statistics.add(reader.forecast().hits, 1);
        int h = StateArena.hOf(reader.parentEvaluation());
        return h == StateArena.UNKNOWN ? states.h(state) : h;
    }

    private boolean findAfterCatchingUp(int state, Edges edges) {
        if (states.mark(state) == Marks.FREE) {
            return false;
        }
        memo.catchUp();
        return reader.find(state, edges);
    }

    /** Whether another worker is generating or evaluating the state's successors. */
    public boolean isUnderWay(int state) {
        return memo.isUsed() && states.mark(state) == Marks.TAKEN;
    }

    /** Notes that the caller expands a state itself. If look-ahead had taken it, that forecast was right, though late. */
    public void noteMiss(int state) {
        if (memo.isUsed()) {
            statistics.add(Forecast.NEXT_OPEN.hits, isUnderWay(state) ? 1 : 0);
            states.setMark(state, Marks.EXPANDED);
        }
    }
}
