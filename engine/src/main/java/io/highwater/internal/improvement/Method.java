package io.highwater.internal.improvement;

/** One worker's way to look for cheaper plans. It offers them to its {@link MethodContext}. */
interface Method extends AutoCloseable {
    /** Does a little work. Returns true at a point where the method can wait while others have their turns. */
    boolean step();

    /** The method's claim on its worker's time, beside other methods' claims, while it finds nothing. */
    default double share() {
        return 1;
    }

    /** Gives up the work in hand, and its memory. A further step begins something new. */
    @Override
    void close();
}
