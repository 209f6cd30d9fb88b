package io.highwater.internal.planning.classical.heuristics.relaxation;

import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The atoms that the goal depends on, numbered from 0, and each one's achievers in the task's order. Achievers that can
 * never be the supporter are left out: those that need their own effect, repeats of an earlier one, and those of dormant atoms.
 *
 * <p>An atom is <em>dormant</em> if no relaxed plan gains by achieving it: it is no goal, and serves only to achieve dormant
 * atoms, or atoms that all of its own achievers need. A car at some port serves only to get that car on the ferry, and
 * gets there only from the ferry. A dormant atom counts where a state has it, and is unreachable otherwise.
 *
 * <p>An atom's list in {@link #achievers()} is a run of records {@code [cost, operator, cyclic, n, n atoms]}. An
 * achiever is <em>cyclic</em> if it lies on a cycle of zero-cost achievers, where cheapest achievers could support each
 * other.
 */
public final class RelaxedTask {
    /** Where costs saturate, as in Fast Downward. An atom with this cost is still reachable. */
    public static final int SATURATED = 100_000_000;

    /** The atom of a fact that the goal does not depend on. */
    public static final int IRRELEVANT = -1;

    // The fields of an achiever's record. An axiom's operator is negative.
    public static final int COST = 0;
    public static final int OPERATOR = 1;
    public static final int CYCLIC = 2;
    public static final int ARITY = 3;
    public static final int PRECONDITIONS = 4;

    private final Variables variables;
    private final IntList initialFacts;
    private final int[] atomOf;
    private final IntArrayList sourceOf = new IntArrayList();
    private final int[] goal;
    private final boolean[] dormant;
    private final IntLists achievers;
    private final int operatorCount;
    private final boolean hasZeroCosts;
    private final boolean hasCycles;

    public RelaxedTask(SasTask task, boolean realCosts) {
        this(task, CostType.of(realCosts));
    }

    /** An operator costs {@code weigh(its real cost)}. */
    public RelaxedTask(SasTask task, IntUnaryOperator weigh) {
        variables = task.variables();
        initialFacts = task.initialFacts();
        operatorCount = task.operators().count();
        AchieverRecords records = new AchieverRecords(new UnaryOperators(task, weigh));
        boolean[] relevant = records.relevantTo(task.goal());
        atomOf = new int[relevant.length];
        for (int source = 0; source < atomOf.length; source++) {
            atomOf[source] = relevant[source] ? sourceOf.size() : IRRELEVANT;
            if (relevant[source]) {
                sourceOf.add(source);
            }
        }
        int[] atoms = task.goal().toIntArray();
        for (int i = 0; i < atoms.length; i++) {
            atoms[i] = atomOf[atoms[i]];
        }
        goal = Arrays.copyOf(atoms, IntLists.sortDistinct(atoms, 0, atoms.length));
        dormant = Technique.DORMANT_FACTS.isOn() ? records.dropDormant(task.goal()) : new boolean[atomOf.length];
        achievers = records.keep(sourceOf, atomOf);
        hasZeroCosts = records.hasZeroCosts();
        hasCycles = records.hasCycles();
    }

    public int atomCount() {
        return sourceOf.size();
    }

    /** The atoms that are facts of the task. They come first. */
    public int factAtomCount() {
        int place = Arrays.binarySearch(sourceOf.elements(), 0, sourceOf.size(), variables.factCount());
        return place < 0 ? -place - 1 : place;
    }

    /** A fact's atom, or {@link #IRRELEVANT}. */
    public int atomOf(int fact) {
        return atomOf[fact];
    }

    /** Whether two atoms are values of one variable. */
    boolean shareVariable(int atom, int other) {
        return isFact(atom) && isFact(other) && variableOf(atom) == variableOf(other);
    }

    public boolean isDormant(int atom) {
        return dormant[sourceOf.getInt(atom)];
    }

    /** The variable of an atom that is a fact. */
    public int variableOf(int atom) {
        return variables.variableOf(sourceOf.getInt(atom));
    }

    /** The number of values of the variable of an atom that is a fact. */
    public int domainSize(int atom) {
        return variables.domainSize(variableOf(atom));
    }

    public boolean isFact(int atom) {
        return atom < sourceOf.size() && sourceOf.getInt(atom) < variables.factCount();
    }

    /** The distinct goal atoms. The array is live: do not change it. */
    public int[] goal() {
        return goal;
    }

    /** The initial state, with each derived variable at its default. */
    public IntList initialFacts() {
        return initialFacts;
    }

    public IntLists achievers() {
        return achievers;
    }

    public int operatorCount() {
        return operatorCount;
    }

    /** Whether any achiever is cyclic. */
    public boolean hasCycles() {
        return hasCycles;
    }

    public boolean hasZeroCosts() {
        return hasZeroCosts;
    }
}
