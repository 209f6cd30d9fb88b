package io.highwater.internal.planning.classical.pruning.mutexes;

import io.highwater.internal.util.Interrupts;
import java.util.function.LongConsumer;

/** A limit on work that does not depend on the clock. A unit is about one operation on a word of a row. */
public final class Budget {
    private static final long POLL_INTERVAL = 1 << 20;

    private final LongConsumer progress;
    private final long limit;
    private long spent;
    private long nextCheck;

    public Budget(long limit) {
        this(limit, spent -> {});
    }

    /** The consumer is told now and then how much is spent. */
    public Budget(long limit, LongConsumer progress) {
        this.limit = limit;
        this.progress = progress;
    }

    /** Throws {@link Exhausted} past the limit, and polls for an interrupt now and then. */
    public void spend(long units) {
        spent += units;
        if (spent >= nextCheck) {
            check();
        }
    }

    private void check() {
        Interrupts.poll();
        progress.accept(spent);
        if (spent >= limit) {
            throw new Exhausted();
        }
        nextCheck = Math.min(limit, spent + POLL_INTERVAL);
    }

    public long spent() {
        return spent;
    }

    /** Abandons the step that is running. */
    public static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1;

        Exhausted() {
            super(null, null, false, false);
        }
    }
}
