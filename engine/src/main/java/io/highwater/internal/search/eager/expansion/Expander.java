package io.highwater.internal.search.eager.expansion;

import io.highwater.internal.concurrent.BatchInserter;
import io.highwater.internal.concurrent.Closed;
import io.highwater.internal.concurrent.StateArena;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.run.NearestState;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** One worker's means to generate the successors of a stored state, and store them. It opens nothing. */
public final class Expander {
    /** The nearest to a goal of the states that it has expanded. */
    public final NearestState nearest;

    private final Transitions space;
    private final StateArena states;
    private final BatchInserter inserter;
    private final long[] state;
    private final Successors successors;
    private final IntArrayList awaited = new IntArrayList();
    private final Pace pace;
    private int[] ids = new int[16];

    /** The states whose successors wait to be stored, and when the first was begun. */
    private int parents;

    private long start;

    public Expander(StateArena states, BatchInserter inserter, Problem problem, Pace pace) {
        this.pace = pace;
        space = problem.newTransitions();
        nearest = new NearestState(problem);
        this.states = states;
        this.inserter = inserter;
        state = new long[problem.stateWords()];
        successors = new Successors(state.length);
    }

    /** Stores the first state of a search, and returns its id. */
    public int storeRoot(long[] root) {
        inserter.insertAll(root, state.length, new long[] {space.hash(root)}, 1, ids);
        return ids[0];
    }

    /**
     * Returns false for a goal. Otherwise fills {@code edges}, and adds the successors that this call was the first to
     * store to {@code fresh}, which must be empty.
     */
    public boolean expand(int id, Edges edges, IntArrayList fresh) {
        if (!generate(id)) {
            return false;
        }
        edges.resize(0);
        store(edges, fresh);
        return true;
    }

    /** Returns false for a goal. Otherwise adds the state's successors to those that wait for {@link #store}. */
    public boolean generate(int id) {
        if (parents == 0) {
            start = pace.perParent.start();
        }
        states.read(id, state, 0);
        if (space.isGoal(state)) {
            return false;
        }
        int h = states.h(id);
        nearest.see(state, h == StateArena.UNKNOWN || h == Evaluator.DEAD_END ? NearestState.NO_H : h, states, id);
        space.generate(state, successors);
        parents++;
        return true;
    }

    /** How many successors wait for {@link #store}. */
    public int waiting() {
        return successors.size();
    }

    /**
     * Stores the waiting successors all at once, so that their cache misses overlap. Adds them to {@code edges}, and those
     * that this call was the first to store to {@code fresh}.
     */
    public void store(Edges edges, IntArrayList fresh) {
        if (parents == 0) {
            return;
        }
        int count = successors.size();
        if (count > ids.length) {
            ids = new int[2 * count];
        }
        inserter.insertAll(successors.states(), state.length, successors.hashes(), count, ids);
        int first = edges.size();
        int freshBefore = fresh.size();
        edges.resize(first + count);
        edges.setSifted(edges.size(), Evaluator.DEAD_END);
        int[] operators = successors.operators();
        for (int i = 0; i < count; i++) {
            int successor = ids[i];
            edges.set(first + i, Closed.idOf(successor), operators[i], StateArena.UNKNOWN);
            if (Closed.isNew(successor)) {
                fresh.add(successor);
            }
        }
        pace.perParent.stop(start, parents);
        pace.countFresh(fresh.size() - freshBefore, parents);
        successors.clear();
        parents = 0;
    }

    /**
     * Adds to the fresh successors those that were stored earlier and still have no h. Another worker may be evaluating
     * them, but nobody can wait for it. Returns whether there were any.
     */
    public boolean addStoredEarlier(Edges edges, IntArrayList fresh) {
        awaited.clear();
        for (int i = 0; i < edges.size(); i++) {
            if (edges.refresh(i, states) == StateArena.UNKNOWN && !isAmong(fresh, edges.id(i))) {
                awaited.add(edges.id(i));
            }
        }
        if (awaited.isEmpty()) {
            return false;
        }
        // Several operators often lead to one state.
        int distinct = IntLists.sortDistinct(awaited.elements(), 0, awaited.size());
        fresh.addElements(fresh.size(), awaited.elements(), 0, distinct);
        return true;
    }

    /** Whether the id is in the list, which is in ascending order. */
    private static boolean isAmong(IntArrayList fresh, int id) {
        return Arrays.binarySearch(fresh.elements(), 0, fresh.size(), id) >= 0;
    }
}
