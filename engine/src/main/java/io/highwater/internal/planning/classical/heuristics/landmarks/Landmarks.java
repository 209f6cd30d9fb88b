package io.highwater.internal.planning.classical.heuristics.landmarks;

import io.highwater.internal.planning.classical.heuristics.relaxation.Circuit;
import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.heuristics.relaxation.Sums;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The facts that hold at some point of every plan, as far as the relaxation shows, numbered from 0. Without analysis,
 * or on a task too large to analyse quickly, they are just the goals.
 */
public final class Landmarks {
    public static final int NONE = -1;

    private final RelaxedTask task;
    private final int[] landmarkOfAtom;
    private final IntArrayList atoms = new IntArrayList();
    private final boolean[] isGoal;
    private final IntLists enabled;

    /** The initial facts include the derived ones. */
    public Landmarks(RelaxedTask task, Circuit circuit, int[] initialFacts, boolean analyse) {
        this.task = task;
        boolean[] initial = new boolean[task.atomCount()];
        for (int fact : initialFacts) {
            if (task.atomOf(fact) != RelaxedTask.IRRELEVANT) {
                initial[task.atomOf(fact)] = true;
            }
        }
        LandmarkLabels labels = new LandmarkLabels(circuit, task.atomCount());
        boolean labelled = analyse && labels.propagate(initial);
        landmarkOfAtom = new int[task.atomCount()];
        Arrays.fill(landmarkOfAtom, NONE);
        for (int goal : task.goal()) {
            for (int atom : labelled && labels.isReached(goal) ? labels.of(goal) : new int[] {goal}) {
                if (landmarkOfAtom[atom] == NONE && task.isFact(atom)) {
                    landmarkOfAtom[atom] = atoms.size();
                    atoms.add(atom);
                }
            }
        }
        isGoal = new boolean[count()];
        for (int goal : task.goal()) {
            isGoal[landmarkOfAtom[goal]] = true;
        }
        IntLists.Pairs orders = new IntLists.Pairs();
        for (int landmark = 0; labelled && landmark < count(); landmark++) {
            if (!initial[atoms.getInt(landmark)]) {
                for (int atom : sharedPreconditions(atoms.getInt(landmark), labels)) {
                    if (landmarkOfAtom[atom] != NONE) {
                        orders.add(landmarkOfAtom[atom], landmark);
                    }
                }
            }
        }
        enabled = orders.group(count());
    }

    /**
     * The preconditions shared by all the atom's <em>first achievers</em>: those that can apply before it has ever
     * held.
     */
    private int[] sharedPreconditions(int atom, LandmarkLabels labels) {
        int[] records = task.achievers().items();
        int[] shared = {};
        boolean any = false;
        for (int at = task.achievers().start(atom); at < task.achievers().end(atom); ) {
            int from = at + RelaxedTask.PRECONDITIONS;
            at = from + records[at + RelaxedTask.ARITY];
            boolean first = true;
            for (int i = from; i < at && first; i++) {
                first = labels.isReached(records[i]) && Arrays.binarySearch(labels.of(records[i]), atom) < 0;
            }
            if (first) {
                int[] preconditions = Arrays.copyOfRange(records, from, at);
                shared = any ? Sums.filter(shared, preconditions, true) : preconditions;
                any = true;
            }
        }
        return shared;
    }

    public RelaxedTask task() {
        return task;
    }

    public int count() {
        return atoms.size();
    }

    /** A fact's landmark, or {@link #NONE}. */
    public int of(int fact) {
        int atom = task.atomOf(fact);
        return atom == RelaxedTask.IRRELEVANT ? NONE : landmarkOfAtom[atom];
    }

    public boolean isGoal(int landmark) {
        return isGoal[landmark];
    }

    /** For each landmark, those that can first become true only in a step from a state where it holds. */
    public IntLists enabled() {
        return enabled;
    }
}
