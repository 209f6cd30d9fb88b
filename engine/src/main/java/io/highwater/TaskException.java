package io.highwater;

import io.highwater.internal.planning.input.InputException;

/** A task that cannot be used. The message names the file, the place and the cause. */
public final class TaskException extends Exception {
    private static final long serialVersionUID = 1L;

    /** What is at fault. */
    public enum Kind {
        /** The PDDL has an error. */
        BAD_PDDL,
        /** The SAS+ has an error. */
        BAD_SAS,
        /** The task uses a feature beyond classical planning. */
        UNSUPPORTED,
        /** A file is missing, or cannot be read. */
        UNREADABLE
    }

    /** What is at fault. */
    private final Kind kind;

    TaskException(InputException cause) {
        super(cause.getMessage(), cause);
        kind = Kind.valueOf(cause.kind().name());
    }

    /** {@return what is at fault} */
    public Kind kind() {
        return kind;
    }
}
