package io.highwater.internal.concurrent;

/** A base class that keeps an object's fields off the cache line of whatever precedes it on the heap. */
@SuppressWarnings("unused")
public abstract class CacheLinePadding {
    // The int fills the gap after the object header, where the JVM would otherwise put a subclass's field.
    private int gap;
    private long p0, p1, p2, p3, p4, p5, p6, p7;

    protected CacheLinePadding() {}
}
