package io.highwater.internal.search.objects;

import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.bounded.beam.BeamSpace;
import it.unimi.dsi.fastutil.ints.IntList;

/** One thread's view of a problem whose states are objects, which nobody changes. Its values are never negative or NaN. */
public interface ObjectProblem<S> {
    /** Takes a state's moves, in order. */
    interface Sink<S> {
        void accept(S successor, double cost);
    }

    S start();

    boolean isGoal(S state);

    void expand(S state, Sink<S> sink);

    /** Adds the operators of the preferred moves. */
    void addPreferred(S state, IntList operators);

    /** At most the cost to a goal, or {@link CostEvaluator#DEAD_END}. */
    double lowerBound(S state);

    /** About the cost to a goal, or {@link CostEvaluator#DEAD_END}. */
    double estimate(S state);

    /** Whether the estimate is anything but the lower bound. */
    boolean hasEstimate();

    /** An object that equals another's exactly if the states are the same. */
    Object identity(S state);

    /** Whether there is more to {@link #dominates} than that each state dominates itself. */
    boolean hasDominance();

    /** An object that equals another's if the states are worth comparing. Without dominance, it is the identity. */
    Object key(S state);

    /** For two states of one key: see {@link BeamSpace#dominates}. */
    boolean dominates(S one, S other);

    /** The longs of a packed state. */
    int stateWords();

    void pack(S state, long[] words, int offset);

    S unpack(long[] words, int offset);

    /** The cost of a solution. */
    double cost(IntList solution);
}
