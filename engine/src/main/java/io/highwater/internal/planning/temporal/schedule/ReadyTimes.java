package io.highwater.internal.planning.temporal.schedule;

import io.highwater.internal.planning.plans.footprints.Footprint;
import java.util.Arrays;

/** A cache of {@link Accesses#readyFor}, which holds until the network changes. */
final class ReadyTimes {
    private final Accesses accesses;

    /** For each access, the version in which its time was found, and that time. */
    private long[] cache = {};

    private long version = 1;

    ReadyTimes(Accesses accesses) {
        this.accesses = accesses;
    }

    void forget() {
        version++;
    }

    long forEvent(Footprint event) {
        long time = 0;
        for (int access : event.accesses) {
            time = Math.max(time, of(access));
        }
        return time;
    }

    long forInvariant(Footprint invariant) {
        long time = 0;
        for (int access : invariant.accesses) {
            time = Math.max(
                    time, of(Footprint.access(Footprint.resourceOf(access), Footprint.READ)) - Ticks.SEPARATION);
        }
        return time;
    }

    long of(int access) {
        if (2 * access >= cache.length) {
            cache = Arrays.copyOf(cache, 4 * access + 2);
        }
        if (cache[2 * access] != version) {
            cache[2 * access] = version;
            cache[2 * access + 1] = accesses.readyFor(access);
        }
        return cache[2 * access + 1];
    }
}
