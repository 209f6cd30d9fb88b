package io.highwater.internal.planning.classical.heuristics.ff.vector;

import io.highwater.internal.planning.classical.heuristics.additive.Exploration;
import io.highwater.internal.planning.classical.heuristics.additive.Relaxation;

/** The size of a lane of the vector kernel. A vector has twice as many narrow lanes as wide ones. */
public enum LaneWidth {
    NARROW(Byte.SIZE),
    WIDE(Short.SIZE);

    public final int bits;

    /** The cost of what is unreachable, or too dear for a lane. Every bit but the sign is set. */
    public final int infinite;

    LaneWidth(int bits) {
        this.bits = bits;
        infinite = (1 << (bits - 1)) - 1;
    }

    /** The narrowest lanes that hold the costs of the goals in a state, given as one fact for each variable. */
    public static LaneWidth narrowestFor(Relaxation relaxation, int[] facts) {
        Exploration exploration = new Exploration(relaxation.explorationTables(), true);
        return exploration.explore(facts) && exploration.dearestGoal() < NARROW.infinite ? NARROW : WIDE;
    }
}
