package io.highwater.internal.search.kit.tree;

import io.highwater.internal.concurrent.MarkedStates;
import java.util.BitSet;

/**
 * One search's record of the states that it has reached, which decides whether another path to one gets a node. The low
 * bits of a state's mark say what has happened to it. Each is set by CAS, so that one thread alone sees it change.
 * Lock-free. Checked by {@code AgileStress}.
 *
 * <pre>
 * mark: [visited by the main search, or the node of the cheapest path | expanded by any search | evaluated by any search]
 * </pre>
 */
public abstract class Visits {
    private static final int EVALUATED = 1;
    private static final int EXPANDED = 2;
    private static final int FLAG_BITS = 2;
    private static final int VISITED = 1 << FLAG_BITS;

    /** The most memory for a search with {@link #cheapest} visits, so that a node's address fits into a mark. */
    static final long MOST_BYTES = (long) Long.BYTES << (Integer.SIZE - 1 - FLAG_BITS);

    private final MarkedStates states;

    private Visits(MarkedStates states) {
        this.states = states;
    }

    /** Whether a path of this cost to a state gets a node. Asking first saves making one that {@link #tryVisit} refuses. */
    public abstract boolean wants(int state, long g);

    /** Visits a state with a node that was wanted. Returns false if another thread was sooner. */
    public abstract boolean tryVisit(int state, int node);

    /** The main search's visits, for any number of threads: the first path counts. */
    public static Visits shared(MarkedStates states) {
        return new Visits(states) {
            @Override
            public boolean wants(int state, long g) {
                return (states.mark(state) & VISITED) == 0;
            }

            @Override
            public boolean tryVisit(int state, int node) {
                return set(state, VISITED);
            }
        };
    }

    /** The same for one thread, which takes no notice of where other searches have been. */
    public static Visits afresh(MarkedStates states) {
        BitSet visited = new BitSet();
        return new Visits(states) {
            @Override
            public boolean wants(int state, long g) {
                return !visited.get(state);
            }

            @Override
            public boolean tryVisit(int state, int node) {
                visited.set(state);
                return true;
            }
        };
    }

    /** Visits that <em>reopen</em>: each cheaper path counts. For one thread that has the states to itself. */
    public static Visits cheapest(MarkedStates states, Nodes nodes) {
        return new Visits(states) {
            @Override
            public boolean wants(int state, long g) {
                int node = states.mark(state) >>> FLAG_BITS;
                return node == Nodes.NONE || g < nodes.g(node);
            }

            @Override
            public boolean tryVisit(int state, int node) {
                int mark = states.mark(state);
                return states.compareAndSetMark(state, mark, node << FLAG_BITS | (mark & (EVALUATED | EXPANDED)));
            }
        };
    }

    /** Whether to count the evaluation of a state: true once for each stored state. */
    public final boolean countsEvaluation(int state) {
        return set(state, EVALUATED);
    }

    /** The same for its expansion. */
    public final boolean countsExpansion(int state) {
        return set(state, EXPANDED);
    }

    /** Returns whether this call set the bit. */
    final boolean set(int state, int bit) {
        for (int mark = states.mark(state); (mark & bit) == 0; mark = states.mark(state)) {
            if (states.compareAndSetMark(state, mark, mark | bit)) {
                return true;
            }
        }
        return false;
    }
}
