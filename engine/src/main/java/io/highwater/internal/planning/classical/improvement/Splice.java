package io.highwater.internal.planning.classical.improvement;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** Carries a change that was made to one plan over to another, as when two workers have improved different windows. */
final class Splice {
    private Splice() {}

    /**
     * Takes some steps out of a plan, and weaves others in from the place of the first, each as soon as it applies.
     * Returns null unless that gives a plan.
     */
    static @Nullable IntList apply(Replay replay, IntList plan, IntList removed, IntList added) {
        IntArrayList toRemove = new IntArrayList(removed);
        long[] state = replay.task().layout().initialState();
        IntList result = new IntArrayList();
        int next = 0;
        for (int i = 0; i < plan.size(); i++) {
            int step = plan.getInt(i);
            if (!toRemove.rem(step)) {
                if (!replay.tryStep(state, step)) {
                    return null;
                }
                result.add(step);
            }
            while (toRemove.size() < removed.size()
                    && next < added.size()
                    && replay.tryStep(state, added.getInt(next))) {
                result.add(added.getInt(next++));
            }
        }
        return replay.isGoal(state) ? result : null;
    }
}
