package io.highwater.internal.search.bounded;

import io.highwater.internal.search.LowerBound;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.small.PackedGraph;
import io.highwater.internal.search.small.SmallSearch;
import io.highwater.internal.search.statistics.StatisticsCollector;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntList;

/** Looks for the cheapest solution of a small problem, by A*, with a fixed, small amount of work. */
final class SmallOptimum {
    /** It is tried after a search of at most this much work. */
    static final long TRIVIAL_SEARCH = WorkClock.MILLISECOND;

    /** This takes about 20 ms, since the code is not compiled yet. */
    private static final long WORK = 1500 * WorkClock.MICROSECOND;

    /** About the fewest evaluations that A* needs for each step of the solution. */
    private static final int EVALUATIONS_PER_STEP = 4;

    /** The work of an expansion, beside that of the transitions and the lower bound. */
    private static final long STEP_WORK = 500;

    private SmallOptimum() {}

    /** Returns the cheapest solution that it finds, or the given one. It does not start if it could not get to the goal. */
    static IntList improve(PathEditor editor, IntList solution) {
        WorkClock clock = editor.clock;
        LowerBound bound = editor.problem.lowerBound();
        if ((double) bound.work(solution.size() / 2) * EVALUATIONS_PER_STEP * solution.size() > (double) WORK) {
            return solution;
        }
        long deadline = clock.now() + WORK;
        PackedGraph graph = new PackedGraph(editor.problem.initialState(), editor.space, bound.newEvaluator(clock));
        // Like the rest of the shortening, it adds nothing to the search's counters.
        SmallSearch search =
                new SmallSearch(graph, 1, (double) editor.cost(solution), new StatisticsCollector(1).of(0));
        while (clock.now() < deadline && search.load() < SmallSearch.MOST_LOAD && search.step()) {
            clock.charge(STEP_WORK);
            Interrupts.poll();
        }
        int[] states = search.solution();
        return states.length == 0 ? solution : IntList.of(search.operatorsAlong(states));
    }
}
