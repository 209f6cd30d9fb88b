package io.highwater.internal.planning.classical.pruning.counting;

import java.util.BitSet;

/** Some values of one variable, whose facts start at {@code firstFact}. */
record ValueSet(int variable, int firstFact, BitSet members) {
    /** Whether a state, given as one fact for each variable, has one of them. */
    boolean holdIn(int[] facts) {
        return members.get(facts[variable] - firstFact);
    }
}
