package io.highwater.internal.planning.classical.heuristics.projections;

import io.highwater.internal.planning.sas.task.Variables;

/** Some variables, and the numbers of the abstract states over them. It does not change once its projection is built. */
final class Pattern {
    /** The number of every abstract state that no plan passes through. */
    static final int OFF_PLAN = 0;

    final int[] variables;

    /** An abstract state's <em>rank</em> is the sum of value x stride over the variables. */
    final int[] strides;

    final int[] stateOfRank;
    private final int offset;

    Pattern(Variables all, int[] variables) {
        this.variables = variables;
        strides = new int[variables.length];
        int ranks = 1;
        int firstFacts = 0;
        for (int i = 0; i < variables.length; i++) {
            strides[i] = ranks;
            firstFacts += ranks * all.fact(variables[i], 0);
            ranks *= all.domainSize(variables[i]);
        }
        offset = firstFacts;
        stateOfRank = new int[ranks];
    }

    /** The sum and the offset may overflow, but their difference is right. */
    int rank(int[] facts) {
        int sum = 0;
        for (int i = 0; i < variables.length; i++) {
            sum += strides[i] * facts[variables[i]];
        }
        return sum - offset;
    }

    int stateOf(int[] facts) {
        return stateOfRank[rank(facts)];
    }
}
