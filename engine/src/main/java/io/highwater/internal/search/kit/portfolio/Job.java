package io.highwater.internal.search.kit.portfolio;

/** One of the things that a {@link Scheduler} divides a worker's work among. */
public interface Job extends AutoCloseable {
    /** Takes one short step, and charges the worker's clock for it. Returns false if there was none to take just now. */
    boolean step();

    /** Its weight when the work is divided. */
    default double share() {
        return 1;
    }

    /** Called after each step once its turn is over. Returns true if it can wait now, and otherwise gets there soon. */
    default boolean tryPause() {
        return true;
    }

    /** Whether it wants no more turns. */
    default boolean isFinished() {
        return false;
    }

    /** Gives up the work in hand, and its memory. */
    @Override
    default void close() {}
}
