package io.highwater.internal.planning.classical.heuristics.projections;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * Finds the variables that a pattern lacks, by trying its projection's plan in the real task. A <em>flaw</em> is a
 * variable whose precondition or goal fails there (Rovner, Sievers and Helmert, ICAPS 2019).
 */
final class Flaws {
    private final Labelling labelling;
    private final Operators operators;
    private final Variables variables;

    Flaws(Labelling labelling) {
        this.labelling = labelling;
        operators = labelling.task.operators();
        variables = labelling.task.variables();
    }

    /** The flaws of a path of labels from a state: those of preconditions, earliest first, or else those of the goal. */
    IntList of(Projection projection, IntList path, int[] state) {
        int[] facts = state.clone();
        IntList flaws = new IntArrayList();
        for (int label : path.toIntArray()) {
            int operator = fittest(projection, label, facts);
            for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
                check(operators.precondition(i), facts, projection.pattern, flaws);
            }
            for (int i = operators.firstEffect(operator); i < operators.firstEffect(operator + 1); i++) {
                facts[variables.variableOf(operators.effect(i))] = operators.effect(i);
            }
        }
        if (flaws.isEmpty()) {
            labelling.task.goal().forEach(fact -> check(fact, facts, projection.pattern, flaws));
        }
        return flaws;
    }

    /** Of a label's cheapest operators, one with the fewest unmet preconditions. */
    private int fittest(Projection projection, int label, int[] facts) {
        int best = 0;
        long bestMisfit = Long.MAX_VALUE;
        for (int at = projection.operators.start(label); at < projection.operators.end(label); at++) {
            int operator = projection.operators.item(at);
            long misfit = (long) operators.cost(operator) << 32;
            for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
                misfit += holds(operators.precondition(i), facts) ? 0 : 1;
            }
            if (misfit < bestMisfit) {
                best = operator;
                bestMisfit = misfit;
            }
        }
        return best;
    }

    private boolean holds(int fact, int[] facts) {
        return facts[variables.variableOf(fact)] == fact;
    }

    private void check(int fact, int[] facts, Pattern pattern, IntList flaws) {
        int variable = variables.variableOf(fact);
        if (!holds(fact, facts)
                && labelling.admits(variable)
                && Arrays.binarySearch(pattern.variables, variable) < 0
                && !flaws.contains(variable)) {
            flaws.add(variable);
        }
    }
}
