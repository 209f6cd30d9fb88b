package io.highwater.internal.search.kit.portfolio;

/** One start of a {@link Strategy}, which belongs to one worker. It reports a solution through its search space. */
public interface Scout extends AutoCloseable {
    /** The most heap for a scout's novelty table. */
    long NOVELTY_BYTES = 64 << 20;

    /** Takes one short step. Returns false if there is nothing left to try, which proves nothing. */
    boolean step();

    /** A number that grows whenever the scout gets nearer to a goal than it has been. */
    int progress();

    @Override
    void close();
}
