package io.highwater.internal.planning.classical.heuristics.additive;

import io.highwater.internal.planning.classical.heuristics.relaxation.Circuit;
import io.highwater.internal.planning.classical.heuristics.relaxation.Term;
import io.highwater.internal.util.IntLists;

/**
 * A {@link Circuit}'s terms for {@link Repair}: by the node that they reach, and by each of their operands. A term is
 * written out in every list that has it, so that a list is read in one sweep. Immutable.
 */
final class RepairTables {
    /** For each node, its terms as {@code [cost, n, n operands]}. */
    final IntLists terms;

    /** For each node, the terms that use it, as {@code [cost, n, the n other operands, the node reached]}. */
    final IntLists uses;

    final int useCount;

    RepairTables(Circuit circuit) {
        IntLists.Builder own = new IntLists.Builder();
        IntLists.TwoPasses byOperand = new IntLists.TwoPasses(circuit.size());
        int operands = 0;
        for (int node = 0; node < circuit.size(); node++) {
            for (Term term : circuit.terms(node)) {
                own.add(term.cost());
                own.add(term.arity());
                for (int operand : term.operands()) {
                    own.add(operand);
                }
                operands += term.arity();
                addUses(term, node, byOperand);
            }
            own.endList();
        }
        byOperand.startSecondPass();
        for (int node = 0; node < circuit.size(); node++) {
            for (Term term : circuit.terms(node)) {
                addUses(term, node, byOperand);
            }
        }
        terms = own.build();
        uses = byOperand.build();
        useCount = operands;
    }

    /** The ints that the lists of uses would take, which grow with the square of a term's operands. */
    static long size(Circuit circuit) {
        long size = 0;
        for (int node = 0; node < circuit.size(); node++) {
            for (Term term : circuit.terms(node)) {
                size += term.arity() * (term.arity() + 2L);
            }
        }
        return size;
    }

    private static void addUses(Term term, int node, IntLists.TwoPasses uses) {
        int[] operands = term.operands();
        for (int i = 0; i < operands.length; i++) {
            uses.add(operands[i], term.cost());
            uses.add(operands[i], operands.length - 1);
            for (int other = 0; other < operands.length; other++) {
                if (other != i) {
                    uses.add(operands[i], operands[other]);
                }
            }
            uses.add(operands[i], node);
        }
    }
}
