package io.highwater.internal.planning.classical.space;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A state as one fact for each variable, which operators change in place. For playing a plan many times over, that is
 * several times as fast as packing and hashing each state. One thread uses an instance.
 */
public final class UnpackedState {
    private final PackedTask task;
    private final Operators operators;
    private final Variables variables;
    private final int[] derivedVariables;
    private final @Nullable DerivedFacts derived;
    private final SuccessorGenerator.Lookup lookup;
    private final int[] facts;
    private final IntArrayList fired = new IntArrayList();
    private long hash;

    /** It starts in the initial state. */
    UnpackedState(PackedTask task, Axioms axioms, SuccessorGenerator generator) {
        this.task = task;
        derivedVariables = axioms.variables;
        derived = derivedVariables.length == 0 ? null : new DerivedFacts(axioms);
        operators = task.task().operators();
        variables = task.task().variables();
        lookup = generator.new Lookup();
        facts = task.newView().facts();
    }

    public void copyFrom(UnpackedState other) {
        System.arraycopy(other.facts, 0, facts, 0, facts.length);
        hash = other.hash;
    }

    /** Equal for equal states of simulations of one task. */
    public long hash() {
        return hash;
    }

    public boolean isSameAs(UnpackedState other) {
        return Arrays.equals(facts, other.facts);
    }

    public boolean holds(int fact) {
        return task.holds(fact, facts);
    }

    public boolean isApplicable(int operator) {
        return task.applies(operator, facts);
    }

    /** Replaces the list's content with the applicable operators. */
    public void applicable(IntArrayList found) {
        lookup.applicable(facts, found);
    }

    public boolean isGoal() {
        return task.unmetGoals(facts) == 0;
    }

    /** The operator must be applicable. */
    public void apply(int operator) {
        int first = operators.firstEffect(operator);
        int end = operators.firstEffect(operator + 1);
        if (operators.firstCondition(first) == operators.firstCondition(end)) {
            for (int effect = first; effect < end; effect++) {
                set(operators.effect(effect));
            }
        } else {
            applyConditional(first, end);
        }
        if (derived != null) {
            derived.moveTo(facts);
            for (int index = 0; index < derivedVariables.length; index++) {
                facts[derivedVariables[index]] = derived.fact(index);
            }
        }
    }

    private void applyConditional(int first, int end) {
        fired.clear();
        for (int effect = first; effect < end; effect++) {
            if (task.fires(effect, facts)) {
                fired.add(operators.effect(effect));
            }
        }
        for (int i = 0; i < fired.size(); i++) {
            set(fired.getInt(i));
        }
    }

    private void set(int fact) {
        int variable = variables.variableOf(fact);
        hash ^= task.keyOf(facts[variable]) ^ task.keyOf(fact);
        facts[variable] = fact;
    }
}
