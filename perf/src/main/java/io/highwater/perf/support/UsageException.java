package io.highwater.perf.support;

/** A mistake in what the user gave us. Its message is shown as it is, without a stack trace. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }

    /** The same mistake, said to be at a place such as a line of a file. */
    public UsageException at(String place) {
        return new UsageException(place + ": " + getMessage());
    }
}
