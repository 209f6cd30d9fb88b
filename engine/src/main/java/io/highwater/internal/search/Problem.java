package io.highwater.internal.search;

import org.jspecify.annotations.Nullable;

/**
 * What to search. A state is a fixed number of longs, and two states are the same if all their bits are.
 *
 * <p>The first three methods are enough for every search. Each of the others offers more, and has a default that does
 * without. Any thread may call them; what they make is for one worker's use.
 */
public interface Problem {
    /** The longs in a state: 1 or more. */
    int stateWords();

    long[] initialState();

    Transitions newTransitions();

    /** Where an eager search goes on from. By default it starts afresh. Its worker 0 calls this. */
    default @Nullable Explored explored() {
        return null;
    }

    /** Makes the heuristic. By default h is 0 everywhere. */
    default Evaluator newEvaluator() {
        return Evaluator.blind();
    }

    /** What never overestimates the cost to a goal, for A*. By default it is 0 everywhere. */
    default LowerBound lowerBound() {
        return LowerBound.ZERO;
    }

    /**
     * Makes the transitions for the searches that defer their moves and steer by work: all but the eager ones. Override it if
     * one successor costs less than all of them, or to charge the clock better than at a flat rate.
     */
    default OperatorSpace newOperatorSpace(WorkClock clock) {
        return new GeneratingSpace(newTransitions(), stateWords(), clock);
    }

    /** Makes what those searches are told of states. By default that is h alone, charged at a flat rate. */
    default Guide newGuide(WorkClock clock) {
        Evaluator evaluator = new MeteredEvaluator(newEvaluator(), clock);
        return () -> evaluator;
    }

    /** Makes what tells how near a search for a first solution comes. By default nothing does. */
    default @Nullable GoalMeter newGoalMeter() {
        return null;
    }

    /** The longs that a guide keeps with each node. */
    default int pathDataWords() {
        return 0;
    }

    /** How many {@link Features} there are. */
    default int featureCount() {
        return 0;
    }

    /** Makes an empty table for those features, which takes about this many bytes of heap at most. */
    default Novelty newNovelty(long bytes) {
        return new NoveltyTable(featureCount(), featureCount(), bytes);
    }

    /** How many states are worth evaluating together. It follows from the problem and the work done, whichever kernel runs. */
    default int batchSize() {
        return 1;
    }

    /** Whether h is informed enough to repay the agile search's scouts. */
    default boolean allowsScouts() {
        return true;
    }

    /**
     * Whether paths apply one operator many times in a row, as where it adds to a number. Even one preferred operator is
     * then worth a leap, leaps do not wait, and shortening drops whole runs of steps.
     */
    default boolean repeatsOperators() {
        return false;
    }

    /** Whether there may be no end of states. The main search then has a fair list, in which every node gets its turn. */
    default boolean mayBeInfinite() {
        return false;
    }

    /** Whether the transitions accept a dead end, so that look-ahead may give them a state that has no h yet. */
    default boolean acceptsDeadEnds() {
        return true;
    }

    /** Whether a call may wait for something other than a CPU, so that more workers than CPUs can be of use. */
    default boolean mayBlock() {
        return false;
    }
}
