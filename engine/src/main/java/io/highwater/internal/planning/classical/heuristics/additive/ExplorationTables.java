package io.highwater.internal.planning.classical.heuristics.additive;

import io.highwater.internal.planning.classical.heuristics.relaxation.Circuit;
import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.heuristics.relaxation.Term;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Circuit} turned around for {@link Exploration}: from each node to the terms that have it as an operand.
 * Terms with the same operands share one <em>gate</em>, and terms with a single operand need none. Immutable.
 */
public final class ExplorationTables {
    /** A gate's state counts its missing operands in this many low bits, and sums the others' costs above them. */
    static final int COUNT_BITS = 24;

    final RelaxedTask task;
    final int nodeCount;
    final int termCount;
    final boolean[] isGoal;

    /**
     * The terms as (target node, cost) pairs. {@code free} has those without operands, {@code direct} those with one,
     * listed by that operand, and {@code outputs} the others, listed by their gate.
     */
    final int[] free;

    final IntLists direct;
    final IntLists outputs;

    final IntLists gatesOfNode;
    final long[] initialGates;

    ExplorationTables(RelaxedTask task, Circuit circuit) {
        this.task = task;

        nodeCount = circuit.size();
        termCount = circuit.termCount();
        IntArrayList freePairs = new IntArrayList();
        IntLists.Pairs directPairs = new IntLists.Pairs();
        IntLists.Pairs outputPairs = new IntLists.Pairs();
        IntLists.Pairs gatePairs = new IntLists.Pairs();
        LongArrayList gates = new LongArrayList();
        Object2IntOpenCustomHashMap<int[]> gateOfOperands =
                new Object2IntOpenCustomHashMap<>(termCount, new SameOperands());
        gateOfOperands.defaultReturnValue(-1);

        for (int node = 0; node < nodeCount; node++) {
            for (Term term : circuit.terms(node)) {

                if (term.arity() == 0) {
                    freePairs.add(node);
                    freePairs.add(term.cost());
                    continue;
                }
                int key = term.operands()[0];
                if (term.arity() > 1) {
                    int known = gateOfOperands.putIfAbsent(term.operands(), gates.size());
                    key = known < 0 ? addGate(term, gates, gatePairs) : known;
                }
                IntLists.Pairs pairs = term.arity() == 1 ? directPairs : outputPairs;
                pairs.add(key, node);
                pairs.add(key, term.cost());
            }
        }

        free = freePairs.toIntArray();
        direct = directPairs.group(nodeCount);
        outputs = outputPairs.group(gates.size());
        gatesOfNode = gatePairs.group(nodeCount);
        initialGates = gates.toLongArray();
        isGoal = new boolean[nodeCount];
        for (int atom : task.goal()) {
            isGoal[atom] = true;
        }
    }

    /** The library's hash of an array collides often on small numbers. */
    private static final class SameOperands implements Hash.Strategy<int[]> {
        @Override
        public int hashCode(int[] operands) {
            return Term.hash(0, operands);
        }

        @Override
        public boolean equals(int @Nullable [] a, int @Nullable [] b) {
            return Arrays.equals(a, b);
        }
    }

    private static int addGate(Term term, LongArrayList gates, IntLists.Pairs gatePairs) {
        for (int operand : term.operands()) {
            gatePairs.add(operand, gates.size());
        }
        gates.add(term.arity());
        return gates.size() - 1;
    }
}
