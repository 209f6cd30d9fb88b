package io.highwater.internal.platform;

/** The figures by which a run sets its memory budget. Each is a {@link RecentReading}. */
public final class FreeMemory {
    private static final RecentReading AFFORDABLE = new RecentReading(ProcessInfo::affordableBytes);
    private static final RecentReading UNUSED =
            new RecentReading(() -> Math.max(0, affordableBytes() - ProcessInfo.residentBytes()));
    private static final RecentReading ADDRESS_LIMIT = new RecentReading(AddressSpace::limitBytes);

    private FreeMemory() {}

    /** See {@link ProcessInfo#affordableBytes}. */
    public static long affordableBytes() {
        return AFFORDABLE.get(System.nanoTime());
    }

    /** The affordable bytes that are not resident yet. */
    public static long unusedBytes() {
        return UNUSED.get(System.nanoTime());
    }

    /** See {@link AddressSpace#freeBytes}. Under a limit it is read anew, since passing that crashes the JVM. */
    public static long addressableBytes(int workers) {
        return ADDRESS_LIMIT.get(System.nanoTime()) == KernelFiles.NONE
                ? Long.MAX_VALUE
                : AddressSpace.freeBytes(workers);
    }
}
