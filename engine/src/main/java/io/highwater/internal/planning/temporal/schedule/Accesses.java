package io.highwater.internal.planning.temporal.schedule;

import io.highwater.internal.planning.plans.footprints.Footprint;

/**
 * Which events have touched each resource, as far as later ones must wait for them. Writes in one mode commute, and so do reads.
 * So a resource has its latest <em>run</em> of writers, the readers since, and what that run itself had to wait for.
 */
final class Accesses {
    private static final int NONE = Constraints.NONE;

    // A resource's cells. Four are lists of entries.
    private static final int WRITERS = 0;
    private static final int MODE = 1;
    private static final int READERS = 2;
    private static final int EARLIER_WRITERS = 3;
    private static final int EARLIER_READERS = 4;
    private static final int RESOURCE_CELLS = 5;

    // An entry's cells. Its release is how long after its node's time an event that interferes may come.
    private static final int NODE = 0;
    private static final int RELEASE = 1;
    private static final int NEXT = 2;

    final Journal resources = new Journal();
    private final Constraints constraints;
    private final Journal cells;

    Accesses(Constraints constraints) {
        this.constraints = constraints;
        cells = constraints.cells;
    }

    /** Puts an event, which lies so long after its node's time, behind those that it interferes with. */
    boolean touch(Footprint event, int node, long offset) {
        for (int access : event.accesses) {
            int at = RESOURCE_CELLS * Footprint.resourceOf(access);
            int mode = Footprint.modeOf(access);
            if (mode != Footprint.READ && !joinsRun(at, mode)) {
                resources.set(at + EARLIER_WRITERS, resources.get(at + WRITERS));
                resources.set(at + EARLIER_READERS, resources.get(at + READERS));
                resources.set(at + WRITERS, NONE);
                resources.set(at + READERS, NONE);
                resources.set(at + MODE, mode);
            }
            boolean fits = mode == Footprint.READ
                    ? follow(at + WRITERS, node, -offset)
                    : follow(at + EARLIER_WRITERS, node, -offset) && follow(at + EARLIER_READERS, node, -offset);
            if (!fits) {
                return false;
            }
            add(at + (mode == Footprint.READ ? READERS : WRITERS), node, offset + Ticks.SEPARATION);
        }
        return true;
    }

    private boolean joinsRun(int at, int mode) {
        return mode != Footprint.OTHER && resources.get(at + MODE) == mode && resources.get(at + READERS) == NONE;
    }

    /** Has a node start no sooner than the last change to what its invariant reads. The two may share an instant. */
    boolean awaitInvariant(Footprint invariant, int node) {
        for (int access : invariant.accesses) {
            if (!follow(RESOURCE_CELLS * Footprint.resourceOf(access) + WRITERS, node, -Ticks.SEPARATION)) {
                return false;
            }
        }
        return true;
    }

    /** Keeps later changes to what an invariant reads from coming before so long after its node's time. */
    void hold(Footprint invariant, int node, long length) {
        for (int access : invariant.accesses) {
            add(RESOURCE_CELLS * Footprint.resourceOf(access) + READERS, node, length);
        }
    }

    private boolean follow(int list, int node, long shift) {
        for (int entry = resources.getInt(list); entry != NONE; entry = cells.getInt(entry + NEXT)) {
            int earlier = cells.getInt(entry + NODE);
            // An action's own start and end are as far apart as its duration says.
            if (earlier != node && !constraints.require(earlier, node, cells.get(entry + RELEASE) + shift)) {
                return false;
            }
        }
        return true;
    }

    private void add(int list, int node, long release) {
        int entry = constraints.allocate(NEXT + 1);
        cells.set(entry + NODE, node);
        cells.set(entry + RELEASE, release);
        cells.set(entry + NEXT, resources.get(list));
        resources.set(list, entry);
    }

    /** The earliest time for a further event with an access. */
    long readyFor(int access) {
        int at = RESOURCE_CELLS * Footprint.resourceOf(access);
        int mode = Footprint.modeOf(access);
        if (mode == Footprint.READ) {
            return latest(at + WRITERS);
        }
        return joinsRun(at, mode)
                ? Math.max(latest(at + EARLIER_WRITERS), latest(at + EARLIER_READERS))
                : Math.max(latest(at + WRITERS), latest(at + READERS));
    }

    private long latest(int list) {
        long latest = 0;
        for (int entry = resources.getInt(list); entry != NONE; entry = cells.getInt(entry + NEXT)) {
            latest = Math.max(latest, constraints.time(cells.getInt(entry + NODE)) + cells.get(entry + RELEASE));
            constraints.work++;
        }
        return latest;
    }
}
