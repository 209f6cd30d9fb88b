package io.highwater.internal.planning.classical.guidance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.heuristics.landmarks.Landmarks;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.ReachableStates;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.Novelty;
import io.highwater.internal.search.NoveltyTable;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Assertions;

class ClassicalProblemTest {
    @Property(tries = 500, seed = "51")
    void noPlanAvoidsALandmark(@ForAll long seed, @ForAll boolean withAxioms) {
        PackedTask task = new PackedTask(RandomTasks.create(seed, withAxioms, 1));
        Landmarks landmarks = prepare(task, KernelChoice.SCALAR).landmarks(true);
        for (int fact = 0; fact < task.task().variables().factCount(); fact++) {
            assertFalse(landmarks.of(fact) != Landmarks.NONE && isSolvableWithout(fact, task));
        }
    }

    @Property(tries = 300, seed = "52")
    void bothKernelsSuggestTheRelaxedPlan(@ForAll long seed, @ForAll boolean withAxioms) {
        PackedTask task = new PackedTask(RandomTasks.create(seed, withAxioms, 1));
        List<long[]> all = new ReachableStates(task).states;
        int count = Math.min(50, all.size());
        long[] states = all.stream().limit(count).flatMapToLong(Arrays::stream).toArray();
        Guide scalar = new ClassicalProblem(task, prepare(task, KernelChoice.SCALAR), true).newGuide(new WorkClock());
        Guide vector = new ClassicalProblem(task, prepare(task, KernelChoice.VECTOR), true).newGuide(new WorkClock());
        int[] h = new int[count];
        scalar.evaluator().evaluate(states, count, h);
        vector.evaluator().evaluate(states, count, h);
        for (int i = 0; i < count; i++) {
            assertEquals(h[i] > 1000 ? 0 : h[i], scalar.preferredOperators(i).size());
            assertTrue(h[i] > 1000
                    || (scalar.alternativeH(i) == vector.alternativeH(i) && scalar.alternativeH(i) >= h[i]));
            assertEquals(Set.copyOf(scalar.preferredOperators(i)), Set.copyOf(vector.preferredOperators(i)));
        }
    }

    @Example
    void noveltyTellsNewFactsFromNewPairsInEachPartition() {
        NoveltyTable table = new NoveltyTable(2, 4, 1 << 20);
        assertEquals(Novelty.NEW_FEATURE, table.record(0, new long[] {0b0101}));
        assertEquals(Novelty.NOTHING_NEW, table.record(0, new long[] {0b0101}));
        assertEquals(Novelty.NEW_FEATURE, table.recordGains(0, new long[] {0b1100}, IntArrayList.of(3)));
        assertEquals(Novelty.NEW_PAIR, table.recordGains(0, new long[] {0b1001}, IntArrayList.of(0)));
        assertEquals(Novelty.NOTHING_NEW, table.recordGains(0, new long[] {0b1001}, IntArrayList.of(0)));
        assertEquals(Novelty.NEW_FEATURE, table.record(1, new long[] {0b1001}));
    }

    private static Heuristics prepare(PackedTask task, KernelChoice kernel) {
        return Heuristics.prepare(task, HeuristicKind.FF, false, kernel, Assertions::fail);
    }

    private static boolean isSolvableWithout(int fact, PackedTask task) {
        int words = task.layout().words();
        Transitions space = task.newTransitions();
        StateView view = task.newView();
        Set<LongList> seen = new HashSet<>();
        ArrayDeque<long[]> open = new ArrayDeque<>(List.of(task.layout().initialState()));
        for (long[] state = open.poll(); state != null; state = open.poll()) {
            view.load(state, 0);
            if (view.facts()[task.task().variables().variableOf(fact)] != fact && seen.add(LongList.of(state))) {
                if (space.isGoal(state)) {
                    return true;
                }
                Successors next = new Successors(words);
                space.generate(state, next);
                for (int i = 0; i < next.size(); i++) {
                    open.add(Arrays.copyOfRange(next.states(), i * words, (i + 1) * words));
                }
            }
        }
        return false;
    }
}
