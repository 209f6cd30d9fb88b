package io.highwater.internal.planning.classical.heuristics.ff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.heuristics.additive.Relaxation;
import io.highwater.internal.planning.classical.heuristics.ff.vector.LaneKernel;
import io.highwater.internal.planning.classical.heuristics.ff.vector.LaneWidth;
import io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram;
import io.highwater.internal.planning.classical.heuristics.ff.warmup.Programs;
import io.highwater.internal.planning.classical.heuristics.ff.warmup.ReadyPrograms;
import io.highwater.internal.planning.classical.heuristics.ff.warmup.VectorModule;
import io.highwater.internal.planning.classical.heuristics.relaxation.CostType;
import io.highwater.internal.planning.classical.heuristics.scalar.OneByOne;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.ReachableStates;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import io.highwater.internal.search.Evaluator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.junit.jupiter.api.Assertions;

class VectorFfTest {
    @BeforeContainer
    static void loadTheModule() {
        assertTrue(VectorModule.load(Assertions::fail));
    }

    /** The costs lie around both widths' limits. */
    @Property(tries = 1500, seed = "43")
    void aLaneGivesTheScalarValueOrNone(@ForAll long seed, @ForAll LaneWidth width) {
        int limit = width.infinite;
        PackedTask task = new PackedTask(RandomTasks.create(
                seed, seed % 2 == 0, 0, 1, 1, limit / 4, limit / 2, limit - 1, limit + (int) (seed % 3)));
        Relaxation relaxation = new Relaxation(task.task(), CostType.REAL, 1);
        List<long[]> reachable = new ReachableStates(task).states;
        LaneKernel kernel = new LaneKernel(task, SweepProgram.of(relaxation, width));
        OneByOne scalar = scalar(task, relaxation);
        Random random = new Random(seed);
        for (int sweep = 0; sweep < 4; sweep++) {
            int[] h = new int[1 + random.nextInt(kernel.lanes())];
            long[] states = new long[h.length];
            Arrays.setAll(states, lane -> reachable.get(random.nextInt(reachable.size()))[0]);
            kernel.evaluate(states, 0, h.length, h);
            for (int lane = 0; lane < h.length; lane++) {
                int expected = scalar.evaluateOne(states, lane);
                if (h[lane] != LaneKernel.OVERFLOW && h[lane] != LaneKernel.CYCLE) {
                    assertEquals(expected, h[lane]);
                }
            }
        }
    }

    /** Terms go cold, are dropped and come back, and the vectors are moved, as the states wander along the corridor. */
    @Property(generation = GenerationMode.EXHAUSTIVE)
    void valuesHoldOverManySweeps(@ForAll LaneWidth width) {
        int length = 100;
        PackedTask task = corridor(length, length / 2);
        LaneKernel kernel = new LaneKernel(task, SweepProgram.of(new Relaxation(task.task(), CostType.REAL, 1), width));
        int[] h = new int[3];
        for (int sweep = 0; sweep < 4000; sweep++) {
            int first = Math.abs(sweep / 20 % (2 * length - 6) - (length - 3));
            kernel.evaluate(new long[] {first, first + 1, first + 2}, 0, h.length, h);
            for (int lane = 0; lane < h.length; lane++) {
                assertEquals(Math.abs(first + lane - length / 2), h[lane]);
            }
        }
    }

    @Example
    void theFirstWidthFitsTheGoals() {
        Relaxation relaxation = new Relaxation(corridor(300, 0).task(), CostType.REAL, 1);
        assertEquals(LaneWidth.NARROW, LaneWidth.narrowestFor(relaxation, new int[] {126}));
        assertEquals(LaneWidth.WIDE, LaneWidth.narrowestFor(relaxation, new int[] {127}));
    }

    @Example
    void frequentOverflowsWidenTheLanes() {
        PackedTask task = corridor(300, 0);
        Relaxation relaxation = new Relaxation(task.task(), CostType.REAL, 1);
        VectorFf ff = new VectorFf(task, new ReadyPrograms(relaxation, LaneWidth.NARROW), scalar(task, relaxation));
        int narrowLanes = ff.lanes();
        int[] h = new int[2];
        ff.evaluate(new long[] {126, 299}, 2, h);
        assertTrue(ff.wasByVector(0));
        assertFalse(ff.wasByVector(1));
        for (int call = 0; call < 200; call++) {
            ff.evaluate(new long[] {126, 299}, 2, h);
            assertArrayEquals(new int[] {126, 299}, h);
        }
        assertTrue(ff.wasByVector(1));
        assertEquals(narrowLanes / 2, ff.lanes());
    }

    @Example
    void aFullHeapLeavesItScalar() {
        PackedTask task = corridor(10, 0);
        AtomicInteger attempts = new AtomicInteger();
        Programs noRoom = new Programs() {
            @Override
            public SweepProgram poll() {
                attempts.incrementAndGet();
                throw new OutOfMemoryError();
            }

            @Override
            public void widen() {}
        };
        VectorFf ff = new VectorFf(task, noRoom, scalar(task, new Relaxation(task.task(), CostType.REAL, 1)));
        int[] h = new int[2];
        ff.evaluate(new long[] {7, 3}, 2, h);
        assertArrayEquals(new int[] {7, 3}, h);
        assertEquals(1, attempts.get());
    }

    /** With finite costs up to 126, only a look at the terms shows that none has overflowed. */
    @Example
    void aDeadEndWithHighCostsIsToldFromAnOverflow() {
        assertEquals(Evaluator.DEAD_END, narrowH(127));
        assertEquals(LaneKernel.OVERFLOW, narrowH(128));
    }

    /** The goal is the far end of a corridor, and a place that has no way in. */
    private static int narrowH(int length) {
        SasTask corridor = corridor(length + 1, 0, length).task();
        PackedTask task = new PackedTask(new SasTask(
                corridor.variables(),
                corridor.initialFacts(),
                IntList.of(length - 1, length),
                corridor.operators(),
                corridor.axioms(),
                List.of(),
                false));
        int[] h = new int[1];
        new LaneKernel(task, SweepProgram.of(new Relaxation(task.task(), CostType.REAL, 1), LaneWidth.NARROW))
                .evaluate(new long[] {0}, 0, 1, h);
        return h[0];
    }

    private static OneByOne scalar(PackedTask task, Relaxation relaxation) {
        return new OneByOne(task, new ScalarFf(relaxation), 1, null);
    }

    private static PackedTask corridor(int places, int goal) {
        return corridor(places, goal, places);
    }

    /** One variable, whose value is also the packed state. Neighbours among its first values are connected. */
    private static PackedTask corridor(int places, int goal, int connected) {
        Variables variables =
                new Variables(List.of(new Variable("at", Variables.PRIMARY, Collections.nCopies(places, "place"))));
        Operators.Builder operators = new Operators.Builder();
        for (int move = 0; move < 2 * (connected - 1); move++) {
            operators.addPrecondition(move / 2 + move % 2);
            operators.addEffect(move / 2 + 1 - move % 2);
            operators.endOperator(1);
        }
        Operators none = new Operators.Builder().build(o -> "");
        return new PackedTask(new SasTask(
                variables, IntList.of(0), IntList.of(goal), operators.build(o -> "go"), none, List.of(), false));
    }
}
