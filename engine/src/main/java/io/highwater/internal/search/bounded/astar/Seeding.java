package io.highwater.internal.search.bounded.astar;

import static io.highwater.internal.concurrent.CostedStates.NO_PATH;

import io.highwater.internal.concurrent.CostedStates;
import io.highwater.internal.search.Explored;
import io.highwater.internal.search.Priority;

/**
 * Gives a worker what a sequential A* has explored, in short steps. It makes three passes over the states, since a parent may
 * come after its child, and other workers go on from a state as soon as it is open.
 */
final class Seeding {
    static final int STATES_PER_STEP = 1024;

    private static final int STORING = 0;
    private static final int LINKING = 1;
    private static final int PASSES = 3;

    private final Explored explored;
    private final AStarWorker worker;
    private final long[] words;

    /** Each state's id in Closed. */
    private final int[] ids;

    private int pass;
    private int next;

    Seeding(Explored explored, AStarWorker worker, int stateWords) {
        this.explored = explored;
        this.worker = worker;
        words = new long[stateWords];
        ids = new int[explored.size()];
    }

    /** Returns whether there is more to do. */
    boolean step() {
        for (int end = Math.min(ids.length, next + STATES_PER_STEP); next < end; next++) {
            if (pass == STORING) {
                explored.read(next, words);
                ids[next] = worker.store(words);
            } else if (pass == LINKING) {
                int parent = next == 0 ? NO_PATH : CostedStates.firstPath(ids[explored.parent(next)]);
                worker.link(ids[next], explored.g(next), parent, Priority.roundDown(explored.h(next)));
            } else if (explored.isOpen(next)) {
                worker.open(CostedStates.firstPath(ids[next]));
            }
        }
        if (next == ids.length) {
            next = 0;
            pass++;
        }
        return pass < PASSES;
    }
}
