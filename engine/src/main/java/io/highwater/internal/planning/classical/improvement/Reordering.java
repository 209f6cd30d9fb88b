package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.search.bounded.path.Trajectory;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Puts a plan's steps into another order that is a plan too, at random. Local methods see only steps that are near each
 * other, so each new order gives them new work.
 *
 * <p>It first <em>deorders</em> the plan: two steps keep their order only if one writes what the other reads or writes.
 * That frees nothing where all steps share one hand or vehicle, so it then swaps neighbouring <em>blocks</em> of steps
 * wherever the rest of the plan cannot tell, after Siddiqui and Haslum's block deordering. One thread uses an instance.
 */
final class Reordering {
    private static final int NONE = -1;
    /** The most steps in a block that moves ahead. */
    private static final int LONGEST_BLOCK = 24;

    /** The choices of how many related steps stay together, on average. */
    private static final int[] MEAN_RUNS = {1, 4, 16, 64};

    private final StripsEditor editor;
    private final Replay replay;
    private final SplittableRandom random;
    private final int variableCount;

    Reordering(StripsEditor editor, SplittableRandom random) {
        this.editor = editor;
        replay = editor.replay;
        this.random = random;
        variableCount = replay.task().task().variables().count();
    }

    /** The same steps in a random order, in which the blocks around a position have had the most chances to move. */
    Trajectory shuffle(IntList plan, int position, int radius) {
        Trajectory result = editor.trace(linearise(plan, MEAN_RUNS[random.nextInt(MEAN_RUNS.length)]));
        for (int tries = random.nextInt(8); tries > 0 && !plan.isEmpty(); tries--) {
            int from = Math.max(0, position - radius);
            int start = random.nextInt(from, Math.max(from + 1, Math.min(plan.size(), position + radius)));
            result = swapBlocks(result, start);
        }
        return result;
    }

    /** The same steps in an order that keeps related ones together wherever it can. */
    Trajectory group(IntList plan) {
        return editor.trace(linearise(plan, Integer.MAX_VALUE));
    }

    /** For each step, the later ones that must stay after it. */
    private IntLists orders(IntList plan) {
        long[][] states = editor.statesAlong(plan);
        IntLists.Pairs orders = new IntLists.Pairs();
        int[] lastWriter = new int[variableCount];
        Arrays.fill(lastWriter, NONE);
        for (int step = 0; step < plan.size(); step++) {
            order(replay.reads(plan.getInt(step)), lastWriter, step, orders);
            IntArrayList written = replay.writes(plan.getInt(step), states[step]);
            order(written, lastWriter, step, orders);
            note(written, lastWriter, step);
        }
        int[] nextWriter = lastWriter;
        Arrays.fill(nextWriter, NONE);
        for (int step = plan.size() - 1; step >= 0; step--) {
            order(replay.reads(plan.getInt(step)), nextWriter, step, orders);
            note(replay.writes(plan.getInt(step), states[step]), nextWriter, step);
        }
        return orders.group(plan.size());
    }

    /** Keeps a step in order with the writers of some variables. */
    private static void order(IntArrayList variables, int[] writers, int step, IntLists.Pairs orders) {
        int previous = NONE;
        for (int i = 0; i < variables.size(); i++) {
            int writer = writers[variables.getInt(i)];
            if (writer != NONE && writer != previous) {
                orders.add(Math.min(writer, step), Math.max(writer, step));
                previous = writer;
            }
        }
    }

    private static void note(IntArrayList variables, int[] writers, int step) {
        for (int i = 0; i < variables.size(); i++) {
            writers[variables.getInt(i)] = step;
        }
    }

    /** A random topological order. It mostly takes a step that the last one has freed, which keeps related steps together. */
    private IntList linearise(IntList plan, int meanRun) {
        IntLists orders = orders(plan);
        int[] waitsFor = new int[plan.size()];
        for (int later : orders.items()) {
            waitsFor[later]++;
        }
        IntArrayList ready = new IntArrayList();
        for (int step = 0; step < waitsFor.length; step++) {
            if (waitsFor[step] == 0) {
                ready.add(step);
            }
        }

        IntList result = new IntArrayList(plan.size());
        for (int freed = 0; !ready.isEmpty(); ) {
            int choices = freed > 0 && random.nextInt(meanRun) > 0 ? freed : ready.size();
            int step = ready.set(ready.size() - 1 - random.nextInt(choices), ready.topInt());
            ready.popInt();
            result.add(plan.getInt(step));
            freed = 0;
            for (int i = orders.start(step); i < orders.end(step); i++) {
                if (--waitsFor[orders.item(i)] == 0) {
                    ready.add(orders.item(i));
                    freed++;
                }
            }
        }
        return result;
    }

    /** Moves a later block to a position, if some block can go there. */
    private Trajectory swapBlocks(Trajectory plan, int start) {
        int later = plan.length() - start - 1;
        int first = later <= 0 ? 0 : random.nextInt(later);
        for (int i = 0; i < later; i++) {
            int middle = start + 1 + (first + i) % later;
            int end = replay.isApplicable(plan.state(start), plan.step(middle))
                    ? endOfMovableBlock(plan, start, middle)
                    : NONE;
            if (end != NONE) {
                IntList swapped = plan.steps(middle, end);
                swapped.addAll(plan.steps(start, middle));
                return editor.trace(plan.replaced(start, end, swapped));
            }
        }
        return plan;
    }

    /** Where a block ends that begins at {@code middle} and can go before {@code start}, or {@link #NONE}. */
    private int endOfMovableBlock(Trajectory plan, int start, int middle) {
        long[] state = plan.state(start).clone();
        int last = Math.min(plan.length(), middle + LONGEST_BLOCK);
        for (int end = middle + 1; end <= last && replay.tryStep(state, plan.step(end - 1)); end++) {
            long[] after = state.clone();
            int step = start;
            while (step < middle && replay.tryStep(after, plan.step(step))) {
                step++;
            }
            if (step == middle && plan.continuesFrom(end, after, 0)) {
                return end;
            }
        }
        return NONE;
    }
}
