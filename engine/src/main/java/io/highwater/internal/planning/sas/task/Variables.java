package io.highwater.internal.planning.sas.task;

import java.util.Arrays;
import java.util.List;

/**
 * The finite-domain variables of a task, and the numbering of its facts. A fact is a variable with one of its values;
 * facts are numbered from 0, variable by variable, so sorting facts sorts them by variable.
 */
public final class Variables {
    /** The axiom layer of a variable that operators set. */
    public static final int PRIMARY = -1;

    /** A variable, its axiom layer or {@link #PRIMARY}, and the names of its values. */
    public record Variable(String name, int axiomLayer, List<String> values) {}

    private final List<Variable> variables;
    private final int[] firstFact;
    private final int[] variableOfFact;

    public Variables(List<Variable> variables) {
        this.variables = List.copyOf(variables);
        firstFact = new int[variables.size() + 1];
        for (int v = 0; v < variables.size(); v++) {
            firstFact[v + 1] = firstFact[v] + variables.get(v).values().size();
        }
        variableOfFact = new int[firstFact[variables.size()]];
        for (int v = 0; v < variables.size(); v++) {
            Arrays.fill(variableOfFact, firstFact[v], firstFact[v + 1], v);
        }
    }

    public int count() {
        return variables.size();
    }

    public Variable get(int variable) {
        return variables.get(variable);
    }

    public int domainSize(int variable) {
        return firstFact[variable + 1] - firstFact[variable];
    }

    public boolean isDerived(int variable) {
        return variables.get(variable).axiomLayer() != PRIMARY;
    }

    public int factCount() {
        return variableOfFact.length;
    }

    public int fact(int variable, int value) {
        return firstFact[variable] + value;
    }

    public int variableOf(int fact) {
        return variableOfFact[fact];
    }

    public int valueOf(int fact) {
        return fact - firstFact[variableOfFact[fact]];
    }

    public String factName(int fact) {
        return get(variableOf(fact)).values().get(valueOf(fact));
    }

    /** A fact with its variable, as messages give it. An atom's own name is enough to tell it from all others. */
    public String label(int fact) {
        String name = factName(fact);
        return name.startsWith("Atom ") || name.startsWith("NegatedAtom ")
                ? name
                : get(variableOf(fact)).name() + " = " + name;
    }
}
