package io.highwater.internal.planning.classical.pruning.mutexes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.pruning.ExplicitSpace;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PruningTest {
    private static final int SEEDS = Integer.getInteger("pruning.seeds", 400);

    @Test
    void keepsEveryPlanWithConditionalEffects() {
        checkAll(seed -> RandomTasks.create(seed, false, 0, 1, 5));
    }

    @Test
    void keepsEveryPlanWithAxioms() {
        checkAll(seed -> RandomTasks.create(seed, true, 0, 1, 5));
    }

    @Test
    void keepsEveryPlanWhereMutexesAbound() {
        checkAll(PruningTest::tightTask);
    }

    private static void checkAll(LongFunction<SasTask> tasks) {
        int solvable = 0;
        int smaller = 0;
        int withDeadEnds = 0;
        int proved = 0;
        for (long seed = 0; seed < SEEDS; seed++) {
            SasTask task = tasks.apply(seed);
            Set<IntArrayList> alive = new ExplicitSpace(task).alive();
            Pruning pruning = Pruning.of(task, Long.MAX_VALUE);
            assertTrue(pruning.isFinished());
            int deadEnds = check(task, alive, pruning, "seed " + seed);
            Pruning cutShort = Pruning.of(task, new Random(seed).nextLong(pruning.work()));
            assertFalse(cutShort.isFinished());
            check(task, alive, cutShort, "cut short, seed " + seed);
            if (alive.isEmpty()) {
                proved += pruning.isUnsolvable() ? 1 : 0;
            } else {
                solvable++;
                smaller += pruning.task().operators().count() < task.operators().count() ? 1 : 0;
                withDeadEnds += deadEnds > 0 ? 1 : 0;
            }
        }
        String counts = solvable + " solvable, " + smaller + " smaller, " + withDeadEnds + " with dead ends, " + proved
                + " proved unsolvable";
        assertTrue(solvable > SEEDS / 5 && smaller > solvable / 2, counts);
        assertTrue(withDeadEnds > solvable / 10 && proved > (SEEDS - solvable) / 2, counts);
    }

    /** Checks that every step of every plan survives, and returns how many reachable states are called dead ends. */
    private static int check(SasTask task, Set<IntArrayList> alive, Pruning pruning, String label) {
        ExplicitSpace space = new ExplicitSpace(task);
        ExplicitSpace pruned = new ExplicitSpace(pruning.task());
        DeadEnds deadEnds = pruning.deadEnds();
        assertTrue(!pruning.isUnsolvable() || alive.isEmpty(), label);
        assertEquals(space.cheapestPlan(), pruned.cheapestPlan(), label);
        int found = 0;
        for (int[] state : space.reachable()) {
            boolean isAlive = alive.contains(IntArrayList.wrap(state));
            if (deadEnds.isDeadEnd(state)) {
                assertTrue(deadEnds.canFire() && !isAlive, label);
                found++;
                continue;
            }
            IntList kept = new IntArrayList();
            for (int operator : pruned.applicable(state)) {
                int original = pruning.originalOperator(operator);
                assertEquals(
                        task.operators().name(original),
                        pruning.task().operators().name(operator));
                assertEquals(
                        IntList.of(space.successor(state, original)), IntList.of(pruned.successor(state, operator)));
                kept.add(original);
            }
            IntList applicable = space.applicable(state);
            assertTrue(applicable.containsAll(kept), label);
            for (int operator : applicable) {
                int[] next = space.successor(state, operator);
                assertTrue(kept.contains(operator) || !alive.contains(IntArrayList.wrap(next)), label);
                int[] gained = IntStream.range(0, next.length)
                        .filter(variable -> next[variable] != state[variable])
                        .map(variable -> next[variable])
                        .toArray();
                assertEquals(deadEnds.isDeadEnd(next), deadEnds.isDeadEnd(next, gained, gained.length), label);
            }
        }
        return found;
    }

    /**
     * Few operators that move several variables together, and a goal taken from a random walk. A variable with many
     * unused values makes the rows span words.
     */
    private static SasTask tightTask(long seed) {
        Random random = new Random(seed);
        int primaries = 4 + random.nextInt(5);
        List<Variable> list = new ArrayList<>();
        for (int v = 0; v < primaries; v++) {
            int size = v == 1 ? 50 + random.nextInt(20) : 2 + random.nextInt(4) / 3;
            list.add(new Variable("v" + v, Variables.PRIMARY, Collections.nCopies(size, "value")));
        }
        for (int d = random.nextInt(3); d > 0; d--) {
            list.add(new Variable("d" + d, list.size(), List.of("false", "true")));
        }
        Variables variables = new Variables(list);
        Operators.Builder operators = new Operators.Builder();
        int conditional = random.nextInt(4);
        for (int o = 6 + random.nextInt(14); o > 0; o--) {
            int guard = anyFact(variables, random.nextInt(list.size()), random);
            if (random.nextBoolean()) {
                operators.addPrecondition(guard);
            }
            for (int e = 2 + random.nextInt(3); e > 0; e--) {
                int variable = random.nextInt(primaries);
                if (random.nextInt(4) < conditional) {
                    operators.addCondition(random.nextBoolean() ? guard : anyFact(variables, variable, random));
                    if (random.nextInt(3) == 0) {
                        operators.addCondition(anyFact(variables, random.nextInt(list.size()), random));
                    }
                } else if (random.nextInt(3) > 0) {
                    operators.addPrecondition(anyFact(variables, variable, random));
                }
                operators.addEffect(anyFact(variables, variable, random));
            }
            operators.endOperator(random.nextInt(3));
        }
        Operators.Builder axioms = new Operators.Builder();
        IntList initial = new IntArrayList();
        for (int v = 0; v < list.size(); v++) {
            initial.add(variables.fact(v, 0));
            for (int rule = v < primaries ? 0 : 1 + random.nextInt(2); rule > 0; rule--) {
                axioms.addPrecondition(anyFact(variables, random.nextInt(v), random));
                axioms.addPrecondition(anyFact(variables, random.nextInt(v), random));
                axioms.addEffect(variables.fact(v, 1));
                axioms.endOperator(0);
            }
        }
        IntList goal = new IntArrayList();
        SasTask task = new SasTask(
                variables, initial, goal, operators.build(o -> "op " + o), axioms.build(a -> "axiom"), List.of(), true);
        List<int[]> states = new ExplicitSpace(task).reachable();
        int[] target = states.get(random.nextInt(states.size()));
        for (int v = 0; v < list.size(); v++) {
            if (random.nextBoolean()) {
                goal.add(random.nextInt(6) == 0 ? anyFact(variables, v, random) : target[v]);
            }
        }
        return task;
    }

    private static int anyFact(Variables variables, int variable, Random random) {
        return variables.fact(variable, random.nextInt(Math.min(3, variables.domainSize(variable))));
    }

    /** Binary variables that all start at 0 and must reach 1. Operator {@code v} sets variable {@code v}. */
    private static SasTask switches(int count, List<IntList> mutexGroups) {
        Variables variables =
                new Variables(Collections.nCopies(count, new Variable("v", Variables.PRIMARY, List.of("off", "on"))));
        Operators.Builder operators = new Operators.Builder();
        IntList initial = new IntArrayList();
        IntList goal = new IntArrayList();
        for (int v = 0; v < count; v++) {
            initial.add(variables.fact(v, 0));
            goal.add(variables.fact(v, 1));
            operators.addEffect(variables.fact(v, 1));
            operators.endOperator(1);
        }
        Operators none = new Operators.Builder().build(a -> "axiom");
        return new SasTask(variables, initial, goal, operators.build(o -> "set " + o), none, mutexGroups, false);
    }

    @Test
    void leavesATaskAloneIfThereIsNothingToPrune() {
        SasTask task = switches(100, List.of());
        Pruning pruning = Pruning.of(task, Long.MAX_VALUE);
        assertSame(task, pruning.task());
        assertFalse(pruning.deadEnds().canFire());
    }

    @Test
    void ignoresAMutexGroupThatTheInitialStateRefutes() {
        assertFalse(Pruning.of(switches(2, List.of(IntList.of(0, 2))), Long.MAX_VALUE)
                .isUnsolvable());
    }

    @Test
    void givesUpAtOnceIfTheTablesWouldNotFit() {
        SasTask task = switches(500_000, List.of());
        Pruning pruning = Pruning.of(task, Long.MAX_VALUE);
        assertFalse(pruning.isFinished());
        assertEquals(0, pruning.work());
        assertSame(task, pruning.task());
    }

    @Test
    void stopsAtAnInterrupt() {
        SasTask task = switches(3, List.of());
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> Pruning.of(task, Long.MAX_VALUE));
        } finally {
            Thread.interrupted();
        }
    }
}
