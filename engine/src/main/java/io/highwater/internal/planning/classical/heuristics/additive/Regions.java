package io.highwater.internal.planning.classical.heuristics.additive;

import io.highwater.internal.planning.classical.heuristics.relaxation.Circuit;
import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.heuristics.relaxation.Term;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A division of a {@link Circuit} for tasks with many objects that each have many places. A <em>region</em> is the atoms of
 * one large variable, such as the places of a box, with the shared nodes built on them. Its terms read only itself and the
 * <em>core</em>, such as the places of the robot. A shared node that reads several regions is <em>mixed</em>.
 *
 * <p>The core may read anything. But once all its costs are final, each region can be explored by itself, and only as far as
 * its own goals. Immutable.
 *
 * <p>It is known to pay in one domain only: it makes evaluation two to three times as fast on large sokoban tasks.
 */
final class Regions {
    private static final int CORE = -1;
    private static final int MIXED = -2;

    private final Circuit circuit;

    /** For each node its region, from 0, or CORE or MIXED. Nodes without terms are in the core. */
    private final int[] labels;

    /** The nodes of the core that have terms. */
    final int[] core;

    /** For each region, its goals. There are no regions unless they would hold most of the nodes. */
    final IntLists goals;

    /** A region has at least {@code leastAtoms} atoms with terms. */
    Regions(RelaxedTask task, Circuit circuit, int[] useCounts, int leastAtoms) {
        this.circuit = circuit;
        labels = new int[circuit.size()];
        Arrays.fill(labels, CORE);
        int count = labelCandidates(task, useCounts, leastAtoms);
        if (count > 0) {
            labelSharedNodes(task.atomCount());
            dropDependent(task.atomCount(), count);
            labelSharedNodes(task.atomCount());
        }
        IntArrayList coreNodes = new IntArrayList();
        int inRegions = 0;
        for (int node = 0; node < labels.length; node++) {
            inRegions += labels[node] >= 0 ? 1 : 0;
            if (labels[node] == CORE && circuit.terms(node).length > 0) {
                coreNodes.add(node);
            }
        }
        core = coreNodes.toIntArray();
        count = inRegions > core.length ? count : 0;
        IntLists.Pairs byRegion = new IntLists.Pairs();
        for (int goal : task.goal()) {
            if (count > 0 && labels[goal] >= 0) {
                byRegion.add(labels[goal], goal);
            }
        }
        goals = byRegion.group(count);
    }

    /**
     * Gives a region to each large variable whose atoms have at most half as many uses as those of the most used one, and
     * returns their number.
     */
    private int labelCandidates(RelaxedTask task, int[] useCounts, int leastAtoms) {
        int facts = task.factAtomCount();
        int variables = facts == 0 ? 0 : task.variableOf(facts - 1) + 1;
        int[] atoms = new int[variables];
        double[] uses = new double[variables];
        for (int atom = 0; atom < facts; atom++) {
            if (circuit.terms(atom).length > 0) {
                atoms[task.variableOf(atom)]++;
                uses[task.variableOf(atom)] += useCounts[atom];
            }
        }
        double most = 0;
        for (int variable = 0; variable < variables; variable++) {
            uses[variable] /= Math.max(1, atoms[variable]);
            most = Math.max(most, uses[variable]);
        }
        int[] regionOf = new int[variables];
        int count = 0;
        for (int variable = 0; variable < variables; variable++) {
            regionOf[variable] = atoms[variable] >= leastAtoms && 2 * uses[variable] <= most ? count++ : CORE;
        }
        for (int atom = 0; atom < facts; atom++) {
            labels[atom] = circuit.terms(atom).length > 0 ? regionOf[task.variableOf(atom)] : CORE;
        }
        return count;
    }

    /** A shared node comes after those that it reads. */
    private void labelSharedNodes(int first) {
        for (int node = first; node < labels.length; node++) {
            labels[node] = regionReadBy(node);
        }
    }

    private int regionReadBy(int node) {
        int label = CORE;
        for (Term term : circuit.terms(node)) {
            for (int operand : term.operands()) {
                if (labels[operand] != CORE) {
                    label = label == CORE || label == labels[operand] ? labels[operand] : MIXED;
                }
            }
        }
        return label;
    }

    /** Moves the atoms of each region that reads another into the core. */
    private void dropDependent(int atomCount, int count) {
        boolean[] dependent = new boolean[count];
        for (int atom = 0; atom < atomCount; atom++) {
            if (labels[atom] >= 0) {
                int read = regionReadBy(atom);
                dependent[labels[atom]] |= read != CORE && read != labels[atom];
            }
        }
        for (int atom = 0; atom < atomCount; atom++) {
            labels[atom] = labels[atom] >= 0 && dependent[labels[atom]] ? CORE : labels[atom];
        }
    }

    int count() {
        return goals.count();
    }

    /** A node's region, or a negative number. */
    int of(int node) {
        return labels[node];
    }

    /**
     * Whether a node has a term that needs no more of the core than has its cost, which is at most {@code level}. If no node of
     * the core that lacks its cost has one, they are all unreachable.
     */
    boolean mayBeNext(int node, int[] costs, int level) {
        for (Term term : circuit.terms(node)) {
            boolean possible = true;
            for (int i = 0; i < term.arity() && possible; i++) {
                int operand = term.operands()[i];
                possible = costs[operand] <= level
                        || labels[operand] >= 0
                        || (labels[operand] == MIXED && mayBeNext(operand, costs, level));
            }
            if (possible) {
                return true;
            }
        }
        return false;
    }
}
