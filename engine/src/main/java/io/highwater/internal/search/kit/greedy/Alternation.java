package io.highwater.internal.search.kit.greedy;

import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.search.kit.tree.Nodes;
import io.highwater.internal.search.run.WorkerThreads;
import java.util.List;

/**
 * One worker's open lists, which take turns: the one that has had the fewest is next. An entry stands in several lists.
 * Its moves are claimed from the entry itself, so each is played once, and a list drops an entry that is used up.
 */
final class Alternation extends CacheLinePadding {
    /** The moves that one turn takes from a list of {@link ListKind.Moves#SOME}. */
    static final int RUN = 8;

    /**
     * The turns that a boosted list is ahead after progress. Leads do not add up: after a long descent that would starve
     * the other lists.
     */
    private static final int LEAD = 300;

    /** As many moves as any node has, and few enough that every worker can claim them without overflow. */
    static final int ALL = Integer.MAX_VALUE / WorkerThreads.MAX_COUNT;

    /** Who plays the claimed moves. */
    interface Player {
        void playOperator(int node, int operator);

        /** Plays up to {@code count} moves of a node that had {@code left}, and returns how many successors they gave. */
        int playRun(int node, int left, int count);
    }

    private final Nodes nodes;
    private final ListKind[] kinds;
    private final OpenList[] lists;
    private final long[] turns;

    /** The first list that gets every node. While it has no entry, there is no move left to play. */
    private final int complete;

    Alternation(Nodes nodes, List<ListKind> kinds, List<OpenList> lists) {
        this.nodes = nodes;
        this.kinds = kinds.toArray(new ListKind[0]);
        this.lists = lists.toArray(new OpenList[0]);
        turns = new long[kinds.size()];
        int first = 0;
        while (isPreferred(first)) {
            first++;
        }
        complete = first;
    }

    /** Queues a node's entry of all moves, and that of its preferred moves unless it is {@link OpenList#NONE}. */
    void push(Estimates estimates, int node, int preferred) {
        for (int list = 0; list < lists.length; list++) {
            int entry = isPreferred(list) ? preferred : node;
            if (entry != OpenList.NONE) {
                lists[list].push(estimates, entry);
            }
        }
    }

    void boost() {
        for (int list = 0; list < lists.length; list++) {
            if (kinds[list].boosted()) {
                turns[list] = turns[complete] - LEAD;
            }
        }
    }

    /** Gives the next list a turn. Returns false if this worker's shards, and the others' that it takes from, are all empty. */
    boolean takeTurn(Player player) {
        int empty = 0;
        for (int list = next(empty); list >= 0; list = next(empty)) {
            int entry = lists[list].peek();
            if (entry == OpenList.NONE) {
                empty |= 1 << list;
            } else if (play(list, entry, player)) {
                return true;
            }
        }
        return false;
    }

    private boolean play(int list, int entry, Player player) {
        int count = switch (kinds[list].moves()) {
            case PREFERRED -> 1;
            case SOME -> RUN;
            case ALL -> ALL;
        };
        int left = nodes.claimMoves(entry, count);
        if (left <= count) {
            lists[list].removePeeked();
        }
        if (left <= 0) {
            return false;
        }
        if (isPreferred(list)) {
            player.playOperator(nodes.nodeOfPreferred(entry), nodes.preferredOperator(entry, left));
            turns[list]++;
        } else {
            // About half of a run's moves lead to new states.
            turns[list] += (player.playRun(entry, left, count) + 1) / 2;
        }
        return true;
    }

    /** The list with the fewest turns that is not in a set, or -1. */
    private int next(int excluded) {
        int next = -1;
        for (int list = 0; list < lists.length; list++) {
            if ((excluded & 1 << list) == 0 && (next < 0 || turns[list] < turns[next])) {
                next = list;
            }
        }
        return next;
    }

    private boolean isPreferred(int list) {
        return kinds[list].holdsPreferred();
    }

    void lookAround() {
        for (OpenList list : lists) {
            list.lookAround();
        }
    }

    /** Whether any worker has an entry that may have moves left. If so, the next turn can find it. */
    boolean lookEverywhere() {
        return lists[complete].lookEverywhere();
    }
}
