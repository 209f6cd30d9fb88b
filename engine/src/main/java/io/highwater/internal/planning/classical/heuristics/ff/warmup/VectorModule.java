package io.highwater.internal.planning.classical.heuristics.ff.warmup;

import java.lang.reflect.InvocationTargetException;
import java.util.function.Consumer;

/**
 * Makes {@code jdk.incubator.vector} available. {@code --add-modules} does that, but a manifest cannot give the flag,
 * and it makes every start slower and print a warning. So where the runnable jar's manifest has exported the JDK's own
 * module loader, this loads the module with it, at the moment that it is needed.
 */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Returns whether the module can be used now, with a warning if not. */
    public static boolean load(Consumer<String> warnings) {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ClassNotFoundException
                | NoSuchMethodException
                | IllegalAccessException
                | InvocationTargetException e) {
            warnings.accept("running the scalar kernel: the vector kernel needs Java with --add-modules " + NAME);
            return false;
        }
    }
}
