package io.highwater.internal.planning.classical.pruning.counting;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.StrongComponents;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The domain transition graphs of all variables, as one graph of facts. An effect without a precondition on its variable comes from
 * that variable's <em>any</em> node, to which all its values lead. A consumable is named by its component's number.
 */
final class DomainGraphs {
    private static final int NONE = -1;

    private final Variables variables;
    private final Operators operators;

    /** For each node, those that lead to it. The any nodes follow the facts. */
    private final IntLists sources;

    private final int[] componentOf;

    /** For each component, one of its facts, and the values that lead to it once they have been asked for. */
    private final int[] memberOf;

    private final @Nullable ValueSet[] reaching;

    DomainGraphs(SasTask task) {
        variables = task.variables();
        operators = task.operators();
        sources = findEdges().group(variables.factCount() + variables.count());
        componentOf = StrongComponents.of(sources);
        memberOf = new int[componentOf.length];
        reaching = new ValueSet[componentOf.length];
        for (int fact = 0; fact < variables.factCount(); fact++) {
            memberOf[componentOf[fact]] = fact;
        }
    }

    private IntLists.Pairs findEdges() {
        IntLists.Pairs edges = new IntLists.Pairs();
        LongOpenHashSet known = new LongOpenHashSet();
        int[] lastSource = new int[variables.factCount()];
        Arrays.fill(lastSource, NONE);
        for (int fact = 0; fact < lastSource.length; fact++) {
            edges.add(lastSource.length + variables.variableOf(fact), fact);
        }
        for (int operator = 0; operator < operators.count(); operator++) {
            if (operator % Interrupts.PERIOD == 0) {
                Interrupts.poll();
            }
            for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
                int fact = operators.effect(effect);
                int before = preconditionOn(operator, variables.variableOf(fact));
                int source = before == NONE ? lastSource.length + variables.variableOf(fact) : before;
                if (source != lastSource[fact] && known.add((long) source << 32 | fact)) {
                    edges.add(fact, source);
                }
                lastSource[fact] = source;
            }
        }
        return edges;
    }

    private int preconditionOn(int operator, int variable) {
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            if (variables.variableOf(operators.precondition(i)) == variable) {
                return operators.precondition(i);
            }
        }
        return NONE;
    }

    /** A bound on the numbers of the consumables. */
    int componentCount() {
        return componentOf.length;
    }

    int variableOf(int consumable) {
        return variables.variableOf(memberOf[consumable]);
    }

    /** Replaces the list's content with the consumables that an operator uses, except on the variable of one fact. */
    void usedBy(int operator, int exceptFact, IntArrayList consumables) {
        consumables.clear();
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            int fact = operators.effect(effect);
            int variable = variables.variableOf(fact);
            int before = variable == variables.variableOf(exceptFact) ? NONE : preconditionOn(operator, variable);
            if (before != NONE && componentOf[before] != componentOf[fact] && isSure(operator, effect)) {
                consumables.add(componentOf[fact]);
            }
        }
    }

    /** Whether an effect has no condition, and no later one can overwrite it. */
    private boolean isSure(int operator, int effect) {
        int variable = variables.variableOf(operators.effect(effect));
        for (int later = effect + 1; later < operators.firstEffect(operator + 1); later++) {
            if (variables.variableOf(operators.effect(later)) == variable) {
                return false;
            }
        }
        return operators.firstCondition(effect) == operators.firstCondition(effect + 1);
    }

    /** The values from which a consumable can still be used. */
    ValueSet before(int consumable) {
        ValueSet all = leadingTo(memberOf[consumable]);
        BitSet outside = new BitSet();
        for (int value = all.members().nextSetBit(0);
                value >= 0;
                value = all.members().nextSetBit(value + 1)) {
            outside.set(value, componentOf[all.firstFact() + value] != consumable);
        }
        return new ValueSet(all.variable(), all.firstFact(), outside);
    }

    /** The values from which a primary fact can be reached, with itself. */
    ValueSet leadingTo(int fact) {
        ValueSet values = reaching[componentOf[fact]];
        if (values == null) {
            values = searchBackFrom(fact);
            reaching[componentOf[fact]] = values;
        }
        return values;
    }

    private ValueSet searchBackFrom(int fact) {
        int variable = variables.variableOf(fact);
        int first = variables.fact(variable, 0);
        BitSet found = new BitSet();
        found.set(fact - first);
        IntArrayList pending = IntArrayList.of(fact);
        while (!pending.isEmpty()) {
            int node = pending.popInt();
            for (int i = sources.start(node); i < sources.end(node); i++) {
                int source = sources.item(i);
                if (source >= variables.factCount()) {
                    found.set(0, variables.domainSize(variable));
                } else if (!found.get(source - first)) {
                    found.set(source - first);
                    pending.add(source);
                }
            }
        }
        return new ValueSet(variable, first, found);
    }
}
