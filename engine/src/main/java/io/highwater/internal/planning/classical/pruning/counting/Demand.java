package io.highwater.internal.planning.classical.pruning.counting;

import java.util.BitSet;
import java.util.List;

/**
 * Goals that each take another of some consumables. A consumable's <em>needs</em> are facts that all the goals' achievers
 * with it have as preconditions, and no others do: that the spanner is carried, that the sandwich is free of gluten. It is
 * <em>left</em> in a state if it is unused and its needs can still be reached. Immutable.
 *
 * @param goals each as a set of one value
 */
record Demand(List<ValueSet> goals, List<Consumable> consumables, List<Preparation> preparations) {
    /** @param unused the values from which it can be used */
    record Consumable(ValueSet unused, List<Need> needs) {
        boolean isLeft(int[] facts) {
            boolean left = unused.holdIn(facts);
            for (int i = 0; i < needs.size() && left; i++) {
                left = needs.get(i).isPossible(facts);
            }
            return left;
        }
    }

    /** @param ways what a state without the fact must have, all of it, for the fact to be reached */
    record Need(int variable, int fact, List<ValueSet> ways) {
        boolean isPossible(int[] facts) {
            return facts[variable] == fact || count(ways, facts) == ways.size();
        }
    }

    /**
     * One need of each of some consumables, where meeting those takes consumables in turn.
     *
     * @param need its place among each consumable's needs
     * @param members the places of those consumables
     * @param supplies for each cover of the needs' achievers, the values from which its consumables can be used
     */
    record Preparation(int need, BitSet members, List<List<ValueSet>> supplies) {}

    /** Whether a state, given as one fact for each variable, has too little left for the goals. */
    boolean isShort(int[] facts) {
        int unmet = goals.size() - count(goals, facts);
        int left = 0;
        for (int i = 0; i < consumables.size() && left < unmet; i++) {
            left += consumables.get(i).isLeft(facts) ? 1 : 0;
        }
        boolean isShort = left < unmet;
        for (int i = 0; i < preparations.size() && !isShort; i++) {
            isShort = cannotPrepare(preparations.get(i), unmet, facts);
        }
        return isShort;
    }

    private boolean cannotPrepare(Preparation preparation, int unmet, int[] facts) {
        int wanted = unmet;
        for (int i = 0; i < consumables.size() && wanted > 0; i++) {
            Consumable consumable = consumables.get(i);
            Need need = preparation.members().get(i) ? consumable.needs().get(preparation.need()) : null;
            wanted -= (need == null || facts[need.variable()] == need.fact()) && consumable.isLeft(facts) ? 1 : 0;
        }
        for (int i = 0; i < preparation.supplies().size() && wanted > 0; i++) {
            if (count(preparation.supplies().get(i), facts) < wanted) {
                return true;
            }
        }
        return false;
    }

    private static int count(List<ValueSet> sets, int[] facts) {
        int count = 0;
        for (int i = 0; i < sets.size(); i++) {
            count += sets.get(i).holdIn(facts) ? 1 : 0;
        }
        return count;
    }

    /** Adds each set of values that a test may read. */
    void addValuesTo(List<ValueSet> read) {
        read.addAll(goals);
        for (Consumable consumable : consumables) {
            read.add(consumable.unused());
            for (Need need : consumable.needs()) {
                read.addAll(need.ways());
            }
        }
        for (Preparation preparation : preparations) {
            preparation.supplies().forEach(read::addAll);
        }
    }
}
