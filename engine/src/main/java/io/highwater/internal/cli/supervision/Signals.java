package io.highwater.internal.cli.supervision;

import io.highwater.internal.cli.report.EndCause;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import sun.misc.Signal;

/** The operating system's signals. */
public final class Signals {
    private Signals() {}

    /** Handles the signals that ask a run to end. The handler gets the run's outcome and the signal's number. */
    public static void onStop(ObjIntConsumer<EndCause> handler) {
        for (String name : new String[] {"INT", "TERM", "HUP", "XCPU"}) {
            EndCause cause = name.equals("XCPU") ? EndCause.OUT_OF_TIME : EndCause.CANCELLED;
            on(name, signal -> handler.accept(cause, signal));
        }
    }

    /** Has a new thread call the handler with the signal's number, each time that the signal comes. */
    static void on(String name, IntConsumer handler) {
        try {
            Signal.handle(new Signal(name), signal -> handler.accept(signal.getNumber()));
        } catch (IllegalArgumentException e) {
            // The platform has no such signal, or the JVM keeps it.
        }
    }
}
