package io.highwater.internal.search;

/** A heuristic that never overestimates the cost to a goal. A* rests its proofs on it. */
public interface LowerBound {
    /** With it, A* is Dijkstra's algorithm. */
    LowerBound ZERO = clock -> Evaluator.blind();

    /** Makes one worker's evaluator, which charges its work to the clock. */
    Evaluator newEvaluator(WorkClock clock);

    /** About the work of one evaluation, so many steps from a goal. A* is not tried where that is hopeless. */
    default long work(int steps) {
        return 0;
    }
}
