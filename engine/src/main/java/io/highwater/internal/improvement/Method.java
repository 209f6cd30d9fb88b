package io.highwater.internal.improvement;

/** One worker's way to look for cheaper plans. It offers them to its {@link MethodContext}. */
interface Method extends AutoCloseable {
    /** Does a little work. Returns true at a point where the method can wait while others have their turns. */
    boolean step();

    /** The method's weight when its worker's time is shared out, before any bonus for recent gains. */
    default double share() {
        return 1;
    }

    /** Gives up the work in hand, and its memory. A further step begins something new. */
    @Override
    void close();
}
