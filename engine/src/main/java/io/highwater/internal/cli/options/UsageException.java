package io.highwater.internal.cli.options;

/** A command line that cannot be carried out. The message says what to change. */
public final class UsageException extends Exception {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }
}
