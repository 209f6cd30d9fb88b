package io.highwater.internal.planning.input;

/** Input that cannot be used. The message is complete as it stands: it names the file, the place and the cause. */
public final class InputException extends Exception {
    private static final long serialVersionUID = 1L;

    /** What is at fault; the command line gives each its own exit code. */
    public enum Kind {
        BAD_PDDL,
        BAD_SAS,
        BAD_PLAN,
        UNSUPPORTED,
        UNREADABLE
    }

    private final Kind kind;

    public InputException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
