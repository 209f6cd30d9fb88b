package io.highwater.internal.planning.classical.heuristics.ff.vector;

/**
 * Tells whether an infinite goal cost means a dead end, or a sum that outgrew its lane. It is a dead end if no sum can have
 * come near the limit, or else if no term leads from reached nodes to an unreached one.
 */
final class DeadEndProof {
    private final Lanes lanes;

    // The offsets of each lane's highest finite cost, and of the set of the lanes where that is too high to tell.
    private final int highest;
    private final int doubtful;

    private boolean doubtsRemain;

    DeadEndProof(Lanes lanes) {
        this.lanes = lanes;
        highest = lanes.allocate(2);
        doubtful = highest + lanes.offset(1);
    }

    /** Examines the lanes outside the set {@code reachingGoals}, after a sweep. It may overwrite their costs. */
    void examineAllBut(int reachingGoals) {
        lanes.highestFinite(highest);
        boolean any = false;
        for (int lane = 0; lane < lanes.count; lane++) {
            boolean doubt = lanes.get(reachingGoals, lane) == 0 && lanes.get(highest, lane) > lanes.program.safeCost;
            lanes.set(doubtful, lane, doubt ? lanes.infinite : 0);
            any |= doubt;
        }
        // With a negative safe cost, some term is too dear for a lane by itself.
        doubtsRemain = any && (lanes.program.safeCost < 0 || reachesMore());
    }

    private boolean reachesMore() {
        lanes.zeroFinite(doubtful);
        return lanes.nextLoweringRun(0) != SweepProgram.END;
    }

    /** Whether a lane that was looked at is surely a dead end. */
    boolean holdsFor(int lane) {
        return !doubtsRemain || lanes.get(doubtful, lane) == 0;
    }
}
