package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.classical.improvement.plan.Shortcuts;
import io.highwater.internal.planning.classical.improvement.plan.Trajectory;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.statistics.Activity;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Looks for {@link Shortcuts} around the best plan, in a new order each time. A neighbourhood that holds none is followed
 * by a larger one, and once they fill their room, by deeper ones around parts of the plan.
 */
final class Neighbourhoods implements Job {
    private static final long FIRST_BYTES = 1 << 20;
    private static final int[] REACHES = {2, 4, 10, Integer.MAX_VALUE};
    private static final int EXPANSIONS_PER_STEP = 16;

    private final MethodContext context;
    private long bytes = FIRST_BYTES;
    private @Nullable Shortcuts graph;

    Neighbourhoods(MethodContext context) {
        this.context = context;
    }

    @Override
    public boolean step() {
        context.worker.statistics.setActivity(Activity.GENERATING);
        Shortcuts growing = graph == null ? begin() : graph;
        graph = growing;
        for (int i = 0; i < EXPANSIONS_PER_STEP; i++) {
            if (!growing.grow()) {
                double before = context.worker.gains();
                context.worker.offer(growing.cheapest());
                bytes = context.worker.gains() > before ? bytes : Math.min(context.worker.room(), 2 * bytes);
                graph = null;
                break;
            }
        }
        return true;
    }

    /** It waits only between two graphs, so that one method at a time holds much heap. */
    @Override
    public boolean tryPause() {
        return graph == null;
    }

    private Shortcuts begin() {
        IntList best = context.worker.bestPlan();
        int length = bytes < context.worker.room() ? best.size() : best.size() >> context.random.nextInt(3);
        int from = context.random.nextInt(best.size() - length + 1);
        Trajectory plan = context.reordering.shuffle(best, from, length);
        return new Shortcuts(
                context.replay,
                plan,
                from,
                from + length,
                REACHES[context.random.nextInt(REACHES.length)],
                Math.min(context.worker.room(), bytes));
    }

    @Override
    public double share() {
        return 0.6;
    }

    @Override
    public void close() {
        graph = null;
        bytes = Math.max(FIRST_BYTES, bytes / 2);
    }
}
