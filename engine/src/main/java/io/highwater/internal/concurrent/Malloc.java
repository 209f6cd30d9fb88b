package io.highwater.internal.concurrent;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * {@code malloc} and {@code free} from whichever Agrona is on the class path: they are all that the two major versions
 * do not share. Agrona 1 needs no JVM flag, but draws a warning from Java 24 on. Agrona 2 draws none, but needs a flag,
 * which only a runnable jar can bring along.
 */
public final class Malloc {
    /** Set once it has been seen to work, so that each run in a JVM that refuses gets the same error. */
    private static volatile @Nullable Malloc working;

    private final @Nullable Object receiver;
    private final Method allocate;
    private final Method free;
    private final String flag;

    private Malloc() {
        Class<?> agrona2 = find("org.agrona.UnsafeApi");
        flag = agrona2 != null
                ? "--add-opens java.base/jdk.internal.misc=ALL-UNNAMED"
                : "--sun-misc-unsafe-memory-access=allow";
        try {
            receiver = agrona2 != null
                    ? null
                    : Class.forName("org.agrona.UnsafeAccess")
                            .getField("UNSAFE")
                            .get(null);
            Class<?> type = agrona2 != null ? agrona2 : Class.forName("sun.misc.Unsafe");
            allocate = type.getMethod("allocateMemory", long.class);
            free = type.getMethod("freeMemory", long.class);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Highwater needs Agrona 1.23 or 2, and the module jdk.unsupported", e);
        } catch (LinkageError e) {
            throw refusal(e);
        }
    }

    private static @Nullable Class<?> find(String name) {
        try {
            return Class.forName(name, false, Malloc.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            return null;
        }
    }

    /** Throws {@link IllegalStateException}, with the flag to add, if this JVM does not let Agrona at memory. */
    public static void requireAccess() {
        get();
    }

    static Malloc get() {
        Malloc malloc = working;
        if (malloc == null) {
            malloc = new Malloc();
            malloc.free(malloc.allocate(1));
            working = malloc;
        }
        return malloc;
    }

    long allocate(long bytes) {
        return call(allocate, bytes) instanceof Long address ? address : 0;
    }

    void free(long address) {
        call(free, address);
    }

    private @Nullable Object call(Method method, long argument) {
        try {
            return method.invoke(receiver, argument);
        } catch (InvocationTargetException | IllegalAccessException | LinkageError e) {
            if (e.getCause() instanceof OutOfMemoryError error) {
                throw error;
            }
            throw refusal(e);
        }
    }

    private IllegalStateException refusal(Throwable cause) {
        return new IllegalStateException("Highwater cannot use memory off the heap: start Java with " + flag, cause);
    }
}
