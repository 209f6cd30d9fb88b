package io.highwater.internal.util;

import org.jspecify.annotations.Nullable;

/** A daemon thread that {@link Interrupts#poll} can stop without an interrupt, which a user's code on it might see. */
public final class StoppableThread extends Thread {
    private volatile @Nullable Grace grace;

    public StoppableThread(String name, Runnable body) {
        super(body, name);
        setDaemon(true);
    }

    /** Makes each poll on this thread throw once the grace is over. */
    public void stopAfter(Grace granted) {
        grace = granted;
    }

    boolean mustStop() {
        Grace granted = grace;
        return granted != null && granted.isOver();
    }
}
