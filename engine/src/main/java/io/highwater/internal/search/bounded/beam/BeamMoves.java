package io.highwater.internal.search.bounded.beam;

import io.highwater.internal.search.PreferredOperators;
import io.highwater.internal.search.kit.tree.WorkerContext;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/**
 * Picks the moves that a beam tries from a state: the preferred ones, some {@linkplain PreferredOperators#takeHelpful
 * helpful} ones, and some of the rest. If the guide prefers nothing, it picks all. One thread uses an instance.
 */
final class BeamMoves {
    private final WorkerContext context;
    private final BeamShape shape;
    private final SplittableRandom random;
    private final IntArrayList helpful = new IntArrayList();
    private final IntArrayList others = new IntArrayList();

    BeamMoves(WorkerContext context, BeamShape shape, SplittableRandom random) {
        this.context = context;
        this.shape = shape;
        this.random = random;
    }

    /** Replaces the list's content with the moves, and returns whether they are all that the state has. */
    boolean pick(long[] state, int[] preferredOperators, IntArrayList moves) {
        if (preferredOperators.length == 0 || shape.triesAllMoves()) {
            context.space.applicable(state, moves);
            return true;
        }
        IntList preferred = IntArrayList.wrap(preferredOperators);
        moves.clear();
        for (int i = 0; i < preferred.size(); i++) {
            if (context.space.isApplicable(state, preferred.getInt(i))) {
                moves.add(preferred.getInt(i));
            }
        }
        // The guide's order may depend on the kernel that evaluated the state.
        moves.unstableSort(null);

        context.space.applicable(state, others);
        helpful.clear();
        context.preferred.takeHelpful(state, preferred, others, helpful);
        draw(helpful, shape.mostHelpful(), moves);
        draw(others, shape.mostOthers(), moves);
        return false;
    }

    private void draw(IntArrayList from, int most, IntArrayList to) {
        for (int drawn = 0; drawn < most && !from.isEmpty(); drawn++) {
            to.add(from.set(random.nextInt(from.size()), from.topInt()));
            from.popInt();
        }
    }
}
