/**
 * Highwater's library. Only the jar has this descriptor: the code is compiled and tested on the class path. Agrona is
 * missing below because its two versions have different names; a run makes the module read whichever is there.
 */
module io.highwater {
    requires com.fasterxml.jackson.core;
    requires it.unimi.dsi.fastutil.core;
    requires jdk.unsupported;
    requires org.jctools.core.jdk11;
    requires static jdk.incubator.vector;
    requires static jdk.management;
    requires static org.jspecify;

    exports io.highwater;
}
