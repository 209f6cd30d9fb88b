package io.highwater.internal.modelcheck;

/**
 * Shared structures, what each thread does with them, and what must hold afterwards. An instance serves one run. Its
 * public constructor takes an int, the <em>variant</em>, from which it derives any choice that it makes.
 */
public interface Scenario extends AutoCloseable {
    int THREADS = 3;

    /** One thread's part. Where it has to wait for another thread, it calls {@link Scheduler#idle}. */
    void run(int thread);

    /** Asserts the invariants, once all parts have ended. */
    void check();

    @Override
    void close();
}
