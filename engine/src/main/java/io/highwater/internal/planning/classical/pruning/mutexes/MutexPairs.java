package io.highwater.internal.planning.classical.pruning.mutexes;

/** Pairs of facts that no state on a plan has. Any number of threads may ask. */
public interface MutexPairs {
    MutexPairs NONE = (fact, other) -> false;

    boolean areMutex(int fact, int other);
}
