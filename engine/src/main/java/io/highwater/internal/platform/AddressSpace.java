package io.highwater.internal.platform;

/**
 * The limit on a process's address space, which {@code ulimit -v} sets. It counts all that is reserved, used or not: the
 * whole heap from the start, and each thread's stack.
 */
public final class AddressSpace {
    /** What the JVM may still need for compiling. It crashes if it cannot have it. */
    private static final long JVM_MARGIN_BYTES = 64L << 20;

    /** A worker's stack as the launcher sizes it under a limit, and its small allocations. */
    private static final long WORKER_BYTES = 3L << 20;

    private AddressSpace() {}

    /** What can be allocated off the heap once that many more workers run; {@link Long#MAX_VALUE} without a limit. */
    public static long freeBytes(int workers) {
        long limit = limitBytes();
        return limit == KernelFiles.NONE
                ? Long.MAX_VALUE
                : Math.max(0, limit - ProcessInfo.statusBytes("VmSize:") - JVM_MARGIN_BYTES - workers * WORKER_BYTES);
    }

    /**
     * The most workers whose stacks take a quarter of the free address space, leaving the rest for states; at least 1.
     */
    public static int affordableWorkers() {
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE, freeBytes(0) / 4 / WORKER_BYTES));
    }

    /** Whether there is a limit, and the peak size of the address space has stayed below three quarters of it. */
    public static boolean hasUnusedQuarter() {
        long limit = limitBytes();
        return limit != KernelFiles.NONE && limit - ProcessInfo.statusBytes("VmPeak:") > limit / 4;
    }

    static long limitBytes() {
        return KernelFiles.number(KernelFiles.read("/proc/self/limits"), "Max address space");
    }
}
