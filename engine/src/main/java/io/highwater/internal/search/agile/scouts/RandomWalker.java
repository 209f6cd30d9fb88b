package io.highwater.internal.search.agile.scouts;

import io.highwater.internal.search.Successors;
import io.highwater.internal.search.kit.tree.WorkerContext;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.SplittableRandom;

/** Takes random walks that store no state. A walk leans, by a random amount, to the operators that it is given. */
final class RandomWalker {
    /** The highest chance that a step takes a favoured operator, if one applies. */
    private static final double MAX_GREED = 0.8;

    /** Bounds a walk's steps, since those without a choice do not count towards its length. */
    private static final int MAX_STEPS = 1024;

    private final WorkerContext context;
    private final SplittableRandom random;
    private final BitSet isFavoured = new BitSet();
    private final IntArrayList applicable = new IntArrayList();
    private final IntArrayList favoured = new IntArrayList();
    private final Successors scratch;
    private final long[] before;

    RandomWalker(WorkerContext context, SplittableRandom random) {
        this.context = context;
        this.random = random;
        before = new long[context.problem.stateWords()];
        scratch = new Successors(before.length);
    }

    void favour(IntList operators) {
        isFavoured.clear();
        for (int i = 0; i < operators.size(); i++) {
            isFavoured.set(operators.getInt(i));
        }
    }

    /**
     * Walks until it has made {@code choices} steps that had an alternative, and returns whether it reached a goal
     * sooner.
     *
     * @param state on entry where to start, and on return where the walk ended
     * @param way receives its operators
     */
    boolean walk(long[] state, int choices, IntArrayList way) {
        way.clear();
        double greed = MAX_GREED * random.nextDouble();
        for (int left = choices; left > 0 && way.size() < MAX_STEPS; ) {
            context.space.applicable(state, applicable);
            if (applicable.isEmpty()) {
                return false;
            }
            int operator = choose(random.nextDouble() < greed);
            System.arraycopy(state, 0, before, 0, state.length);
            context.space.advance(state, operator, scratch);
            if (context.deadEnds.isPruned(before, state)) {
                System.arraycopy(before, 0, state, 0, state.length);
                left--;
            } else {
                way.add(operator);
                left -= applicable.size() > 1 ? 1 : 0;
                if (context.space.isGoal(state)) {
                    return true;
                }
            }
        }
        return false;
    }

    private int choose(boolean greedy) {
        favoured.clear();
        for (int i = 0; greedy && i < applicable.size(); i++) {
            if (isFavoured.get(applicable.getInt(i))) {
                favoured.add(applicable.getInt(i));
            }
        }
        IntArrayList from = favoured.isEmpty() ? applicable : favoured;
        return from.getInt(random.nextInt(from.size()));
    }
}
