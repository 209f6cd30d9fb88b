package io.highwater.internal.util;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * An optional shared value, such as a table that only saves time. The first thread that wants it builds it, and the
 * others go on without it meanwhile. Wait-free.
 */
public final class BuiltOnce<T> {
    private final AtomicBoolean claimed = new AtomicBoolean();
    private volatile @Nullable T value;

    /** Returns true to one caller in all. That one may {@link #set} the value; if it does not, there never is one. */
    public boolean tryClaim() {
        return !claimed.get() && claimed.compareAndSet(false, true);
    }

    public void set(@Nullable T built) {
        value = built;
    }

    /** Null until it is set. */
    public @Nullable T get() {
        return value;
    }
}
