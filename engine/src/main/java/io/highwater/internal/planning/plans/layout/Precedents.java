package io.highwater.internal.planning.plans.layout;

import io.highwater.internal.planning.plans.footprints.Footprint;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The latest event to touch each resource in each mode. Events are given to it in the order in which they happen. */
final class Precedents {
    private record Event(int step, boolean isEnd, double time) {}

    private final IntFunction<String> names;
    private final Map<Integer, Event> latest = new HashMap<>();

    Precedents(IntFunction<String> resourceNames) {
        names = resourceNames;
    }

    /** The latest event of another step that interferes with one of some accesses, or null. */
    Bar.@Nullable Cause causeOf(int step, Footprint event, Footprint invariant) {
        Interrupts.poll();
        Event best = null;
        int bestResource = 0;
        for (int access : accesses(event, invariant)) {
            int resource = Footprint.resourceOf(access);
            for (int mode = Footprint.READ; mode <= Footprint.OTHER; mode++) {
                Event earlier = mode != Footprint.modeOf(access) || mode == Footprint.OTHER
                        ? latest.get(Footprint.access(resource, mode))
                        : null;
                if (earlier != null && earlier.step() != step && (best == null || earlier.time() > best.time())) {
                    best = earlier;
                    bestResource = resource;
                }
            }
        }
        return best == null ? null : new Bar.Cause(best.step(), best.isEnd(), best.time(), names.apply(bestResource));
    }

    void add(int step, boolean isEnd, double time, Footprint event, Footprint invariant) {
        for (int access : accesses(event, invariant)) {
            latest.merge(
                    access, new Event(step, isEnd, time), (old, added) -> added.time() >= old.time() ? added : old);
        }
    }

    /** An invariant only reads. */
    private static IntList accesses(Footprint event, Footprint invariant) {
        IntList all = new IntArrayList(event.accesses);
        for (int access : invariant.accesses) {
            all.add(Footprint.access(Footprint.resourceOf(access), Footprint.READ));
        }
        return all;
    }
}
