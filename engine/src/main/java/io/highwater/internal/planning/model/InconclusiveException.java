package io.highwater.internal.planning.model;

/** Ends a run that has neither a plan nor a proof, because the task is beyond its model. The message is for the user. */
public final class InconclusiveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InconclusiveException(String message) {
        super(message);
    }
}
