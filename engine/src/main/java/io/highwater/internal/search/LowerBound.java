package io.highwater.internal.search;

import java.util.Arrays;

/** A heuristic that never overestimates the cost to a goal. A* rests its proofs on it. */
public interface LowerBound {
    /** With it, A* is Dijkstra's algorithm. */
    LowerBound ZERO = clock -> (states, count, h) -> Arrays.fill(h, 0, count, 0);

    /** Makes one worker's evaluator, which charges its work to the clock. */
    CostEvaluator newEvaluator(WorkClock clock);

    /** About the work of one evaluation, so many steps from a goal. A* is not tried where that is hopeless. */
    default long work(int steps) {
        return 0;
    }
}
