package io.highwater.internal.search.bounded.astar;

import static io.highwater.internal.concurrent.CostedStates.NO_PATH;

import io.highwater.internal.concurrent.CostedStates;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.util.LongRuns;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;

/** Finds a path's operators, which it does not keep, to save memory: the cheapest move between each two of its states. */
final class Retracing {
    private Retracing() {}

    static IntList operatorsOf(int path, CostedStates states, Transitions transitions, int words) {
        IntArrayList backwards = new IntArrayList();
        Successors moves = new Successors(words);
        long[] parent = new long[words];
        long[] child = new long[words];
        for (int end = path; states.parent(end) != NO_PATH; end = states.parent(end)) {
            states.read(states.state(end), child, 0);
            states.read(states.state(states.parent(end)), parent, 0);
            moves.clear();
            transitions.generateWithCosts(parent, moves);
            backwards.add(cheapestMoveTo(child, moves));
        }
        return IntList.of(IntArrays.reverse(backwards.toIntArray()));
    }

    private static int cheapestMoveTo(long[] child, Successors moves) {
        int best = -1;
        for (int i = 0; i < moves.size(); i++) {
            boolean leadsThere = LongRuns.areEqual(moves.states(), i * child.length, child, 0, child.length);
            if (leadsThere && (best < 0 || moves.costs()[i] < moves.costs()[best])) {
                best = i;
            }
        }
        if (best < 0) {
            throw new IllegalStateException("a state gave other successors when it was asked again");
        }
        return moves.operators()[best];
    }
}
