package io.highwater.internal.concurrent;

/** A structure cannot grow: its memory budget, the machine's memory or its id range is used up. */
public final class MemoryExhaustedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public MemoryExhaustedException(String message) {
        super(message);
    }
}
