package io.highwater.internal.planning.classical.heuristics.projections;

/**
 * Judges whether a higher bound is worth its work. A*'s states grow exponentially with the gap between the bound and the
 * plan's cost. So a bound that is higher by d on average is taken to leave exp(-GROWTH x d / the plan's cost) of them.
 *
 * @param planCost that of any good plan
 * @param stateWork the search's work for each state, beside its bound
 */
public record Payoff(long planCost, long stateWork) {
    /** With it, a bound that is higher by a tenth of the plan's cost leaves a 55th of the search. */
    private static final double GROWTH = 40;

    /** The most that one state's rise counts, as a share of the plan's cost. A dead end's is infinite. */
    private static final double MOST_GAIN = 0.25;

    /** Compares two bounds by their values for the same states, and by the work of one evaluation. */
    public boolean pays(int[] higher, long higherWork, int[] lower, long lowerWork) {
        double gain = 0;
        for (int i = 0; i < higher.length; i++) {
            gain += Math.min(MOST_GAIN, Math.max(0, higher[i] - lower[i]) / (double) Math.max(1, planCost));
        }
        return GROWTH * gain / higher.length
                > StrictMath.log((double) (stateWork + higherWork) / (double) (stateWork + lowerWork));
    }
}
