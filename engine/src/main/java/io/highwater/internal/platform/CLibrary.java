package io.highwater.internal.platform;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The calls of the C library that Java has no way to make. Loading them loads JNA, which takes a moment. */
final class CLibrary {
    /** The calls, as their manual pages describe them. */
    public interface Calls extends Library {
        int sched_getaffinity(int thread, NativeLong bytes, long[] mask) throws LastErrorException;

        int sched_setaffinity(int thread, NativeLong bytes, long[] mask) throws LastErrorException;

        int poll(int[] descriptorsAndEvents, long count, int milliseconds);

        int setenv(String name, String value, int overwrite) throws LastErrorException;

        int execv(String program, String[] arguments) throws LastErrorException;
    }

    /** JNA logs a stack trace before it throws. A logger forgets its level unless something refers to it. */
    private static final Logger JNA_LOG = Logger.getLogger("com.sun.jna");

    private CLibrary() {}

    /** Throws an {@link Error} of some kind where JNA cannot unpack or load its native half. */
    static Calls load() {
        JNA_LOG.setLevel(Level.OFF);
        return Native.load("c", Calls.class);
    }
}
