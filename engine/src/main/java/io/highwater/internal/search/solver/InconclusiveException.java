package io.highwater.internal.search.solver;

/** Ends a run that has neither a solution nor a proof, because the problem is beyond its model. The message is for the user. */
public final class InconclusiveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InconclusiveException(String message) {
        super(message);
    }
}
