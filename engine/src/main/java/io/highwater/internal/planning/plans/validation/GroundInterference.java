package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@link Interference} for operators: none may set a variable that another reads, or that another sets to a different
 * value. An operator reads the variables of its preconditions and of its effects' conditions, and all that the derived
 * ones among those depend on.
 */
public final class GroundInterference {
    private record Write(int step, int fact) {}

    private final Operators operators;
    private final Variables variables;
    /** For each derived variable, the facts in the bodies of its axioms. */
    private final Map<Integer, IntList> supports = new HashMap<>();

    public GroundInterference(SasTask task) {
        operators = task.operators();
        variables = task.variables();
        Operators axioms = task.axioms();
        for (int axiom = 0; axiom < axioms.count(); axiom++) {
            int head = variables.variableOf(axioms.effect(axioms.firstEffect(axiom)));
            addConditions(axioms, axiom, supports.computeIfAbsent(head, absent -> new IntArrayList()));
        }
    }

    private static void addConditions(Operators table, int operator, IntList facts) {
        for (int i = table.firstPrecondition(operator); i < table.firstPrecondition(operator + 1); i++) {
            facts.add(table.precondition(i));
        }
        int end = table.firstCondition(table.firstEffect(operator + 1));
        for (int i = table.firstCondition(table.firstEffect(operator)); i < end; i++) {
            facts.add(table.condition(i));
        }
    }

    /** A conflict among the operators, or null; {@code fired} has for each the facts that it makes true. */
    @Nullable
    Conflict among(IntList steps, List<IntList> fired) {
        Map<Integer, List<Write>> writes = new HashMap<>();
        for (int step = 0; step < steps.size(); step++) {
            for (int fact : fired.get(step).toIntArray()) {
                int variable = variables.variableOf(fact);
                List<Write> earlier = writes.computeIfAbsent(variable, absent -> new ArrayList<>());
                for (Write other : earlier) {
                    if (other.step() != step && other.fact() != fact) {
                        return new Conflict(
                                step, other.step(), variables.get(variable).name(), false);
                    }
                }
                earlier.add(new Write(step, fact));
            }
        }
        for (int step = 0; step < steps.size(); step++) {
            for (int variable : reads(steps.getInt(step)).stream().toArray()) {
                for (Write other : writes.getOrDefault(variable, List.of())) {
                    if (other.step() != step) {
                        return new Conflict(
                                step, other.step(), variables.get(variable).name(), true);
                    }
                }
            }
        }
        return null;
    }

    /** The variables that an operator reads. */
    public BitSet reads(int operator) {
        BitSet read = new BitSet();
        IntArrayList open = new IntArrayList();
        addConditions(operators, operator, open);
        while (!open.isEmpty()) {
            int variable = variables.variableOf(open.popInt());
            if (!read.get(variable)) {
                read.set(variable);
                open.addAll(supports.getOrDefault(variable, IntList.of()));
            }
        }
        return read;
    }
}
