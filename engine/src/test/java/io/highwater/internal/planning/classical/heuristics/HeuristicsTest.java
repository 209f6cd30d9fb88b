package io.highwater.internal.planning.classical.heuristics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.ReachableStates;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import io.highwater.internal.search.Evaluator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Assertions;

class HeuristicsTest {
    @Property(tries = 300, seed = "21")
    void valuesFollowTheDefinitions(@ForAll long seed, @ForAll boolean realCosts) {
        PackedTask task = new PackedTask(RandomTasks.create(seed, false, 1, 1, 2, 5, 3000));
        List<long[]> all = new ReachableStates(task).states;
        List<long[]> states = all.subList(0, Math.min(40, all.size()));
        TextbookRelaxation textbook = new TextbookRelaxation(task.task(), realCosts);
        StateView view = task.newView();
        for (HeuristicKind heuristic : List.of(HeuristicKind.FF, HeuristicKind.ADD, HeuristicKind.MAX)) {
            int[] h = evaluate(task, heuristic, realCosts, KernelChoice.SCALAR, states);
            for (int i = 0; i < h.length; i++) {
                view.load(states.get(i), 0);
                assertEquals(textbook.h(heuristic, view.facts()), h[i], heuristic.name());
            }
        }
    }

    @Property(tries = 1500, seed = "22")
    void kernelsAgree(@ForAll long seed, @ForAll boolean withAxioms, @ForAll boolean realCosts) {
        PackedTask task = new PackedTask(RandomTasks.create(seed, withAxioms, 0, 0, 1, 2, 7000, 60_000_000));
        List<long[]> states = new ReachableStates(task).states;
        assertArrayEquals(
                evaluate(task, HeuristicKind.FF, realCosts, KernelChoice.SCALAR, states),
                evaluate(task, HeuristicKind.FF, realCosts, KernelChoice.VECTOR, states));
    }

    @Property(tries = 1000, seed = "23")
    void solvableStatesAreNeverDeadEnds(@ForAll long seed, @ForAll HeuristicKind heuristic, @ForAll boolean realCosts) {
        PackedTask task = new PackedTask(RandomTasks.create(seed, true, 0, 1, 3, Integer.MAX_VALUE));
        ReachableStates reachable = new ReachableStates(task);
        int[] h = evaluate(task, heuristic, realCosts, KernelChoice.SCALAR, reachable.states);
        assertTrue(reachable.solvable.stream().allMatch(i -> h[i] >= 0 && h[i] <= Evaluator.MAX_H));
    }

    @Example
    void lanesThatOverflowFallBack() {
        assertEquals(20, initialH(doubling(10), HeuristicKind.FF, KernelChoice.VECTOR, true));
        assertEquals(32, initialH(doubling(16), HeuristicKind.FF, KernelChoice.VECTOR, false));
        assertEquals(2 * 65535, initialH(doubling(16), HeuristicKind.ADD, KernelChoice.SCALAR, false));
    }

    @Example
    void saturationKeepsTheGoalReachable() {
        assertEquals(RelaxedTask.SATURATED, initialH(doubling(70), HeuristicKind.ADD, KernelChoice.SCALAR, false));
        assertEquals(140, initialH(doubling(70), HeuristicKind.FF, KernelChoice.VECTOR, false));
    }

    /** The free moves between a and b come first and are among the cheapest achievers, but cannot support each other. */
    @Example
    void zeroCostCyclesDoNotHideTheirEntry() {
        Variables variables = new Variables(List.of(new Variable("v", Variables.PRIMARY, List.of("start", "a", "b"))));
        Operators.Builder operators = new Operators.Builder();
        for (int[] move : new int[][] {{1, 2, 0}, {2, 1, 0}, {0, 1, 9}}) {
            operators.addPrecondition(move[0]);
            operators.addEffect(move[1]);
            operators.endOperator(move[2]);
        }
        PackedTask task = pack(variables, IntList.of(0), IntList.of(2), operators);
        List<long[]> start = List.of(task.layout().initialState());
        assertEquals(9, evaluate(task, HeuristicKind.FF, true, KernelChoice.SCALAR, start)[0]);
        assertEquals(9, evaluate(task, HeuristicKind.FF, true, KernelChoice.VECTOR, start)[0]);
    }

    @Example
    void theAdaptiveKernelTakesUpLanesAndKeepsItsValues() {
        PackedTask task = doubling(12);
        long[] states = new long[64];
        int[] h = new int[states.length];
        try (Heuristics heuristics =
                Heuristics.prepare(task, HeuristicKind.FF, false, KernelChoice.AUTO, Assertions::fail)) {
            Evaluator evaluator = heuristics.newEvaluator();
            assertFalse(evaluator.wasByVector(0));
            long deadline = System.nanoTime() + 60_000_000_000L;
            while (!evaluator.wasByVector(1)) {
                assertTrue(System.nanoTime() < deadline, "the vector kernel was never tried");
                evaluator.evaluate(states, states.length, h);
                assertEquals(24, h[1]);
            }
        }
    }

    /** Each level has two facts that need both of the level below, so h_add doubles while the plan grows by two. */
    private static PackedTask doubling(int levels) {
        Variables variables = new Variables(
                Collections.nCopies(2 * levels, new Variable("v", Variables.PRIMARY, List.of("no", "yes"))));
        Operators.Builder operators = new Operators.Builder();
        IntList initial = new IntArrayList();
        for (int v = 0; v < 2 * levels; v++) {
            initial.add(variables.fact(v, 0));
            if (v >= 2) {
                operators.addPrecondition(variables.fact((v & ~1) - 2, 1));
                operators.addPrecondition(variables.fact((v & ~1) - 1, 1));
            }
            operators.addEffect(variables.fact(v, 1));
            operators.endOperator(1);
        }
        IntList goal = IntList.of(variables.fact(2 * levels - 2, 1), variables.fact(2 * levels - 1, 1));
        return pack(variables, initial, goal, operators);
    }

    private static PackedTask pack(Variables variables, IntList initial, IntList goal, Operators.Builder operators) {
        Operators none = new Operators.Builder().build(o -> "");
        return new PackedTask(new SasTask(variables, initial, goal, operators.build(o -> "op"), none, List.of(), true));
    }

    private static int initialH(PackedTask task, HeuristicKind heuristic, KernelChoice kernel, boolean byVector) {
        try (Heuristics heuristics = Heuristics.prepare(task, heuristic, false, kernel, Assertions::fail)) {
            Evaluator evaluator = heuristics.newEvaluator();
            int[] h = new int[1];
            evaluator.evaluate(task.layout().initialState(), 1, h);
            assertEquals(byVector, evaluator.wasByVector(0));
            return h[0];
        }
    }

    /** Evaluates in batches of growing size, so that lanes are full, partly full, and reused. */
    private static int[] evaluate(
            PackedTask task, HeuristicKind heuristic, boolean realCosts, KernelChoice kernel, List<long[]> states) {
        int words = task.layout().words();
        int[] values = new int[states.size()];
        try (Heuristics heuristics = Heuristics.prepare(task, heuristic, realCosts, kernel, Assertions::fail)) {
            Evaluator evaluator = heuristics.newEvaluator();
            for (int from = 0; from < values.length; ) {
                int count = Math.min(values.length - from, Math.min(Evaluator.MAX_BATCH, 3 + 4 * from));
                long[] batch = new long[count * words];
                for (int i = 0; i < count; i++) {
                    System.arraycopy(states.get(from + i), 0, batch, i * words, words);
                }
                int[] h = new int[count];
                evaluator.evaluate(batch, count, h);
                System.arraycopy(h, 0, values, from, count);
                from += count;
            }
        }
        return values;
    }
}
