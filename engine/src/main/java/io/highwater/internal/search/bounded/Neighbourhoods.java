package io.highwater.internal.search.bounded;

import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.bounded.path.Shortcuts;
import io.highwater.internal.search.bounded.path.Trajectory;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.statistics.Activity;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Looks for {@link Shortcuts} around the best solution, in a new order each time. A full neighbourhood that holds none is followed
 * by a larger one, and once they fill their room, by deeper ones around parts of the solution.
 */
final class Neighbourhoods implements Job {
    private static final long FIRST_BYTES = 1 << 20;
    private static final int[] REACHES = {2, 4, 10, Integer.MAX_VALUE};
    private static final int EXPANSIONS_PER_STEP = 16;

    private final ImprovementContext worker;
    private final PathEditor editor;
    private long bytes = FIRST_BYTES;
    private @Nullable Shortcuts graph;

    Neighbourhoods(ImprovementContext worker, PathEditor editor) {
        this.worker = worker;
        this.editor = editor;
    }

    @Override
    public boolean step() {
        worker.statistics.setActivity(Activity.GENERATING);
        Shortcuts growing = graph == null ? begin() : graph;
        graph = growing;
        for (int i = 0; i < EXPANSIONS_PER_STEP; i++) {
            if (!growing.grow()) {
                double before = worker.gains();
                worker.offer(growing.cheapest());
                boolean needsMore = growing.isFull() && worker.gains() == before;
                bytes = needsMore ? Math.min(worker.allowedRoom(), 2 * bytes) : bytes;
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
        IntList best = worker.bestSolution();
        int length = bytes < worker.allowedRoom() ? best.size() : best.size() >> worker.random.nextInt(3);
        int from = worker.random.nextInt(best.size() - length + 1);
        Trajectory solution = editor.shuffle(best, from, length, worker.random);
        return new Shortcuts(
                editor,
                solution,
                from,
                from + length,
                REACHES[worker.random.nextInt(REACHES.length)],
                worker.claimRoom(bytes));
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
