package io.highwater.internal.planning.classical.heuristics.additive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.heuristics.ff.ScalarFf;
import io.highwater.internal.planning.classical.heuristics.relaxation.CostType;
import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import io.highwater.internal.search.Evaluator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AchieverExplorationTest {
    private static final int PLACES = 150;

    /** Goals are hubs too, so small tasks have them. The watches of one state are those that the last has left. */
    @Property(tries = 1500, seed = "41")
    void findsTheCostsAndSupportersOfAnExploration(@ForAll long seed, @ForAll boolean withAxioms) {
        SasTask task = RandomTasks.create(seed, withAxioms, seed % 2 == 0 ? 0 : 3, 1, 70, 5000, 60_000_000);
        Relaxation relaxation = new Relaxation(task, CostType.REAL, 1);
        Assume.that(!relaxation.task.hasCycles());
        compare(task, relaxation, seed);
    }

    private static void compare(SasTask task, Relaxation relaxation, long seed) {
        AchieverTables tables = new AchieverTables(relaxation.task);
        tables.traceBackFromHubs();
        AchieverExploration watching = new AchieverExploration(tables);
        ScalarFf plain = new ScalarFf(relaxation);
        SplittableRandom random = new SplittableRandom(seed);
        for (int state = 0; state < 20; state++) {
            int[] facts = WatchedExplorationTest.anyState(task.variables(), random);
            int h = plain.evaluate(facts);
            if (!watching.explore(facts)) {
                assertTrue(plain.additiveH() >= RelaxedTask.SATURATED);
                continue;
            }
            assertEquals(plain.additiveH(), Exploration.sumOfGoals(relaxation.task, watching.costs));
            if (h != Evaluator.DEAD_END) {
                assertEquals(
                        new IntOpenHashSet(WatchedExplorationTest.planOf(plain)),
                        relaxedPlan(relaxation.task, watching, facts));
            }
        }
    }

    private static IntOpenHashSet relaxedPlan(RelaxedTask task, AchieverExploration exploration, int[] facts) {
        IntOpenHashSet seen =
                new IntOpenHashSet(Arrays.stream(facts).map(task::atomOf).toArray());
        IntOpenHashSet operators = new IntOpenHashSet();
        int[] records = task.achievers().items();
        for (IntArrayList needed = new IntArrayList(task.goal()); !needed.isEmpty(); ) {
            int atom = needed.popInt();
            if (seen.add(atom)) {
                int at = exploration.supporters[atom];
                needed.addElements(0, records, at + RelaxedTask.PRECONDITIONS, records[at + RelaxedTask.ARITY]);
                if (records[at + RelaxedTask.OPERATOR] >= 0) {
                    operators.add(records[at + RelaxedTask.OPERATOR]);
                }
            }
        }
        return operators;
    }

    @Property(tries = 6, seed = "42")
    void winsItsTrialWhereHubsHaveMostAchieversAndKeepsTheRelaxedPlans(@ForAll long seed, @ForAll boolean saturates) {
        SasTask task = collisions(seed, 3, saturates);
        Relaxation relaxation = new Relaxation(task, CostType.REAL, 1);
        assertNotNull(relaxation.achieverTrial());
        ScalarFf watching = new ScalarFf(relaxation);
        SplittableRandom random = new SplittableRandom(seed);
        for (int state = 0; state < AchieverTrial.EARNED_AFTER + 60; state++) {
            int[] facts = WatchedExplorationTest.anyState(task.variables(), random);
            // A new instance has not earned the trial.
            ScalarFf plain = new ScalarFf(relaxation);
            assertEquals(plain.evaluate(facts), watching.evaluate(facts));
            assertEquals(WatchedExplorationTest.planOf(plain), WatchedExplorationTest.planOf(watching));
        }
    }

    @Example
    void takesOverOnceEarned() {
        SasTask task = collisions(1, 3, false);
        AdditiveCosts costs = new AdditiveCosts(new Relaxation(task, CostType.REAL, 1));
        SplittableRandom random = new SplittableRandom(1);
        costs.of(task.initialFacts().toIntArray());
        assertNull(costs.supporters());
        int byAchievers = 0;
        for (int state = 0; state < 3 * AchieverTrial.EARNED_AFTER; state++) {
            costs.of(WatchedExplorationTest.anyState(task.variables(), random));
            byAchievers += costs.supporters() == null ? 0 : 1;
        }
        assertTrue(byAchievers > AchieverTrial.EARNED_AFTER, "by achievers: " + byAchievers);
    }

    @Property(tries = 3, seed = "43")
    void hubsMayShareABit(@ForAll long seed) {
        SasTask task = collisions(seed, 40, false);
        Relaxation relaxation = new Relaxation(task, CostType.REAL, 1);
        AchieverTables tables = new AchieverTables(relaxation.task);
        assertTrue(Arrays.stream(tables.hubCounts).anyMatch(count -> count > 1));
        compare(task, relaxation, seed);
    }

    /**
     * Objects on a ring, each with a place and a flag. The first moves freely, and the others once their flag is set, which takes
     * one of many pairs of places of theirs and the first's. If it {@code saturates}, going round through place 0 does.
     */
    private static SasTask collisions(long seed, int objects, boolean saturates) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Variable> list = new ArrayList<>();
        for (int object = 0; object < objects; object++) {
            list.add(new Variable("at", Variables.PRIMARY, Collections.nCopies(PLACES, "place")));
            list.add(new Variable("flag", Variables.PRIMARY, List.of("off", "on")));
        }
        Variables variables = new Variables(list);
        Operators.Builder operators = new Operators.Builder();
        IntList initial = new IntArrayList();
        IntList goal = new IntArrayList();
        for (int object = 0; object < objects; object++) {
            int first = variables.fact(2 * object, 0);
            int flag = variables.fact(2 * object + 1, 1);
            for (int place = 0; place < PLACES; place++) {
                WatchedExplorationTest.add(
                        operators,
                        saturates && place == 0 ? RelaxedTask.SATURATED : 1,
                        object == 0 ? IntList.of(first + place) : IntList.of(first + place, flag),
                        IntList.of(first + (place + 1) % PLACES));
            }
            for (int pair = 0; object > 0 && pair < 36_000 / objects; pair++) {
                int other = variables.fact(0, random.nextInt(PLACES));
                WatchedExplorationTest.add(
                        operators, 1, IntList.of(other, first + random.nextInt(PLACES)), IntList.of(flag));
            }
            initial.addAll(IntList.of(first + 1, flag - 1));
            goal.add(first + PLACES / 2);
        }
        Operators none = new Operators.Builder().build(o -> "");
        return new SasTask(variables, initial, goal, operators.build(o -> "op"), none, List.of(), true);
    }
}
