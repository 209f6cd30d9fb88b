package io.highwater.internal.cli.report;

import io.highwater.internal.planning.input.InputException;

/** The exit codes, which follow Fast Downward's. */
public final class ExitCode {
    public static final int SUCCESS = 0;
    public static final int INVALID_PLAN = 1;
    static final int UNSOLVABLE = 11;
    static final int TRANSLATE_OUT_OF_MEMORY = 20;
    static final int TRANSLATE_OUT_OF_TIME = 21;
    static final int SEARCH_OUT_OF_MEMORY = 22;
    static final int SEARCH_OUT_OF_TIME = 23;
    static final int BAD_PDDL = 31;
    public static final int INTERNAL_ERROR = 32;
    static final int BAD_SAS = 33;
    static final int UNSUPPORTED = 34;
    public static final int USAGE = 36;

    /** As in a shell, a signal that ends the process adds its number to this. */
    static final int SIGNAL_BASE = 128;

    /** The code of a cancelled batch request: that of SIGINT. */
    public static final int CANCELLED_REQUEST = SIGNAL_BASE + 2;

    private ExitCode() {}

    /** The exit code for an outcome. {@code signal} is the number of the signal that cancelled the run, if one did. */
    public static int of(EndCause outcome, boolean translating, int signal) {
        return switch (outcome) {
            case SOLVED -> SUCCESS;
            case UNSOLVABLE -> UNSOLVABLE;
            case OUT_OF_TIME -> translating ? TRANSLATE_OUT_OF_TIME : SEARCH_OUT_OF_TIME;
            case OUT_OF_MEMORY -> translating ? TRANSLATE_OUT_OF_MEMORY : SEARCH_OUT_OF_MEMORY;
            case CANCELLED -> SIGNAL_BASE + signal;
            case FAILED -> INTERNAL_ERROR;
        };
    }

    static int of(InputException.Kind kind) {
        return switch (kind) {
            case BAD_PDDL -> BAD_PDDL;
            case BAD_SAS -> BAD_SAS;
            case BAD_PLAN -> INVALID_PLAN;
            case UNSUPPORTED -> UNSUPPORTED;
            case UNREADABLE -> USAGE;
        };
    }
}
