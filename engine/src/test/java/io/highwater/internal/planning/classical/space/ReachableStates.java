package io.highwater.internal.planning.classical.space;

import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The whole state space of a small task, by breadth-first search. */
public final class ReachableStates {
    public final List<long[]> states = new ArrayList<>();

    /** The states from which a goal can be reached. */
    public final BitSet solvable = new BitSet();

    public ReachableStates(PackedTask task) {
        int words = task.layout().words();
        Transitions space = task.newTransitions();
        Map<LongList, Integer> indexOf = new HashMap<>();
        List<IntList> edges = new ArrayList<>();
        states.add(task.layout().initialState());
        indexOf.put(LongList.of(states.get(0)), 0);
        for (int i = 0; i < states.size(); i++) {
            solvable.set(i, space.isGoal(states.get(i)));
            Successors successors = new Successors(words);
            space.generate(states.get(i), successors);
            edges.add(new IntArrayList());
            for (int s = 0; s < successors.size(); s++) {
                long[] next = Arrays.copyOfRange(successors.states(), s * words, (s + 1) * words);
                if (indexOf.putIfAbsent(LongList.of(next), states.size()) == null) {
                    states.add(next);
                }
                edges.get(i).add(indexOf.get(LongList.of(next)).intValue());
            }
        }
        for (int before = -1; before != solvable.cardinality(); ) {
            before = solvable.cardinality();
            for (int i = states.size() - 1; i >= 0; i--) {
                if (edges.get(i).intStream().anyMatch(solvable::get)) {
                    solvable.set(i);
                }
            }
        }
    }
}
