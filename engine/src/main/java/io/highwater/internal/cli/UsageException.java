package io.highwater.internal.cli;

/** A command line that cannot be carried out. The message says what to change. */
final class UsageException extends Exception {
    private static final long serialVersionUID = 1L;

    UsageException(String message) {
        super(message);
    }
}
