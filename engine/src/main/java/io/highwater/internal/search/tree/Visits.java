package io.highwater.internal.search.tree;

import io.highwater.internal.concurrent.MarkedStates;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One search's record of the states that it has reached, so that only the first path to each gets a node. The bits of a
 * state's mark say what has happened to it, and each is set
 * by CAS, so that one thread alone sees it change. Lock-free. Checked by {@code AgileStress}.
 *
 * <pre>
 * mark: [... | expanded by any search | evaluated by any search | visited by the main search]
 * </pre>
 */
public final class Visits {
    private static final int VISITED = 1;
    private static final int EVALUATED = 2;
    private static final int EXPANDED = 4;

    private final MarkedStates states;

    /** The states that a scout has visited, by id. Null for the main search. */
    private final @Nullable BitSet own;

    private Visits(MarkedStates states, @Nullable BitSet own) {
        this.states = states;
        this.own = own;
    }

    /** The main search's visits, for any number of threads. */
    public static Visits shared(MarkedStates states) {
        return new Visits(states, null);
    }

    /** Visits that start afresh, for one thread. */
    public static Visits afresh(MarkedStates states) {
        return new Visits(states, new BitSet());
    }

    /** Whether a state is not visited yet. Asking first saves making a node that {@link #tryVisit} would refuse. */
    public boolean wants(int state) {
        return own == null ? (states.mark(state) & VISITED) == 0 : !own.get(state);
    }

    /** Visits a state, and returns whether this is the first visit. */
    public boolean tryVisit(int state) {
        if (own == null) {
            return set(state, VISITED);
        }
        boolean first = !own.get(state);
        own.set(state);
        return first;
    }

    /** Whether to count the evaluation of a state: true once for each state of a run. */
    public boolean countsEvaluation(int state) {
        return set(state, EVALUATED);
    }

    /** The same for its expansion. */
    public boolean countsExpansion(int state) {
        return set(state, EXPANDED);
    }

    /** Returns whether this call set the bit. */
    private boolean set(int state, int bit) {
        for (int mark = states.mark(state); (mark & bit) == 0; mark = states.mark(state)) {
            if (states.compareAndSetMark(state, mark, mark | bit)) {
                return true;
            }
        }
        return false;
    }
}
