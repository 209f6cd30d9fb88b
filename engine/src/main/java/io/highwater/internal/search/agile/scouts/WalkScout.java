package io.highwater.internal.search.agile.scouts;

import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.kit.portfolio.Scout;
import io.highwater.internal.search.kit.tree.Nodes;
import io.highwater.internal.search.kit.tree.SearchSpace;
import io.highwater.internal.search.kit.tree.Visits;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.statistics.Activity;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Search by random walks, after Nakhost and Müller's Arvand. From its current node it takes a batch of walks, and
 * evaluates only where they end. It moves to the best end if that has a lower h, and otherwise makes the walks longer. It
 * keeps no open list, so it cannot get stuck working through a plateau.
 */
final class WalkScout implements Scout {
    private static final int FEWEST_WALKS = 4;
    private static final int MOST_WALKS = 32;
    private static final int LONGEST_WALK = 64;

    /** The batches without progress after which walks may be one choice longer. */
    private static final int LENGTHEN_PERIOD = 4;

    /** Once in this many batches without progress, an end of equal h will do. */
    private static final int DRIFT_PERIOD = 8;

    private final SearchSpace searchSpace;
    private final WorkerContext context;
    private final SplittableRandom random;
    private final RandomWalker walker;
    private final boolean usesAlternativeH;
    private final Nodes nodes;
    private final IntLog.Writer writer;
    private final Visits visits;
    private final IntArrayList[] ways = new IntArrayList[MOST_WALKS];
    private final IntArrayList applicable = new IntArrayList();
    private final long[] start;
    private final long[] state;

    private int current = Nodes.NONE;
    private int currentH = Evaluator.DEAD_END;
    private int failures;
    private int progress;

    /** With {@code usesAlternativeH}, it goes by the guide's alternative h. */
    WalkScout(SearchSpace searchSpace, SplittableRandom random, boolean usesAlternativeH) {
        this.searchSpace = searchSpace;
        context = searchSpace.context;
        this.random = random;
        this.usesAlternativeH = usesAlternativeH;
        walker = new RandomWalker(context, random);
        nodes = new Nodes(searchSpace.newLog(), false, 0);
        writer = nodes.log.newWriter();
        visits = Visits.afresh(searchSpace.states);
        start = context.problem.initialState();
        state = start.clone();
        Arrays.setAll(ways, walk -> new IntArrayList());
    }

    @Override
    public boolean step() {
        if (current == Nodes.NONE) {
            current = nodes.add(writer, searchSpace.store(start), Nodes.NONE, 0, 0);
        }
        context.statistics.setActivity(Activity.LEAPING);
        int walks = Math.min(MOST_WALKS, Math.max(FEWEST_WALKS, context.batchSize()));
        int longest = Math.min(LONGEST_WALK, 2 + failures / LENGTHEN_PERIOD);
        for (int walk = 0; walk < walks; walk++) {
            System.arraycopy(start, 0, state, 0, state.length);
            if (walker.walk(state, 1 + random.nextInt(longest), ways[walk])) {
                return !searchSpace.solves(nodes, land(walk, state), state);
            }
            System.arraycopy(state, 0, context.batch, walk * state.length, state.length);
        }
        context.evaluate(walks);
        int best = 0;
        for (int walk = 1; walk < walks; walk++) {
            best = h(walk) < h(best) ? walk : best;
        }
        failures++;
        if (h(best) < currentH) {
            failures = 0;
            progress++;
            moveTo(best);
        } else if (h(best) == currentH && currentH != Evaluator.DEAD_END && failures % DRIFT_PERIOD == 0) {
            moveTo(best);
        }
        return true;
    }

    private int h(int walk) {
        return usesAlternativeH ? context.alternativeH(walk) : context.values[walk];
    }

    private void moveTo(int walk) {
        System.arraycopy(context.batch, walk * start.length, start, 0, start.length);
        current = land(walk, start);
        currentH = h(walk);
        walker.favour(context.preferred.preferredOperators(walk));
        context.statistics.noteH(context.values[walk]);
        context.countEvaluation(visits, nodes.state(current), walk);
        context.space.applicable(start, applicable);
        context.countExpansion(visits, nodes.state(current), applicable.size());
    }

    private int land(int walk, long[] end) {
        return nodes.add(writer, searchSpace.store(end), current, nodes.addLeap(writer, ways[walk]), 0);
    }

    @Override
    public int progress() {
        return progress;
    }

    @Override
    public void close() {
        nodes.close();
    }
}
