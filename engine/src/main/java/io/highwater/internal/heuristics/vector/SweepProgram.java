package io.highwater.internal.heuristics.vector;

import io.highwater.internal.relaxation.Circuit;
import io.highwater.internal.relaxation.RelaxedTask;
import io.highwater.internal.relaxation.Term;
import io.highwater.internal.util.Components;
import io.highwater.internal.util.IntLists;
import java.util.List;

/**
 * A {@link Circuit} laid out for {@link Sweep}. Immutable.
 *
 * <p>A node's code is a series of runs {@code [cost, arity, count, count x arity offsets]}, each holding its terms of
 * one cost and arity. The nodes fall into strongly connected components, which are solved one after another, so that
 * only a cycle makes a node be computed twice.
 */
public final class SweepProgram {
    final RelaxedTask task;
    final int nodeCount;
    final IntLists code;

    /** The nodes of each component. A component depends only on itself and earlier ones. */
    final IntLists components;

    /** For each node, those of its own component that have it as an operand. */
    final IntLists dependents;

    /** While no finite cost in a lane exceeds this, no sum in it can have reached {@link Lanes#INFINITE}. */
    final int safeCost;

    public SweepProgram(RelaxedTask task, Circuit circuit) {
        this.task = task;
        nodeCount = circuit.size();
        IntLists.Builder runs = new IntLists.Builder();
        IntLists.Builder operandSets = new IntLists.Builder();
        int safe = Lanes.INFINITE;
        for (List<Term> terms : circuit.nodes()) {
            addRuns(terms, runs);
            for (Term term : terms) {
                safe = Math.min(safe, Math.floorDiv(Lanes.INFINITE - 1 - term.cost(), Math.max(1, term.arity())));
                for (int operand : term.operands()) {
                    operandSets.add(operand);
                }
            }
            operandSets.endSet();
        }
        safeCost = safe;
        code = runs.build();

        IntLists operands = operandSets.build();
        int[] componentOf = Components.of(operands);
        IntLists.Pairs members = new IntLists.Pairs();
        IntLists.Pairs users = new IntLists.Pairs();
        int componentCount = 0;
        for (int node = 0; node < nodeCount; node++) {
            members.add(componentOf[node], node);
            componentCount = Math.max(componentCount, componentOf[node] + 1);
            for (int i = operands.start(node); i < operands.end(node); i++) {
                if (componentOf[operands.item(i)] == componentOf[node] && operands.item(i) != node) {
                    users.add(operands.item(i), node);
                }
            }
        }
        components = members.group(componentCount);
        dependents = users.group(nodeCount);
    }

    private static void addRuns(List<Term> terms, IntLists.Builder runs) {
        for (int from = 0, to = 0; from < terms.size(); from = to) {
            Term first = terms.get(from);
            while (to < terms.size()
                    && terms.get(to).cost() == first.cost()
                    && terms.get(to).arity() == first.arity()) {
                to++;
            }
            runs.add(Math.min(first.cost(), Lanes.INFINITE));
            runs.add(first.arity());
            runs.add(to - from);
            for (Term term : terms.subList(from, to)) {
                for (int operand : term.operands()) {
                    runs.add(Lanes.offset(operand));
                }
            }
        }
        runs.endList();
    }
}
