package io.highwater.internal.planning.classical.heuristics.additive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.heuristics.TextbookRelaxation;
import io.highwater.internal.planning.classical.heuristics.ff.ScalarFf;
import io.highwater.internal.planning.classical.heuristics.relaxation.Circuit;
import io.highwater.internal.planning.classical.heuristics.relaxation.CostType;
import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WatchedExplorationTest {
    private static final int PLACES = 7;
    private static final int BOXES = 5;

    @Property(tries = 600, seed = "32")
    void givesTheRelaxedPlansOfAnExploration(@ForAll long seed, @ForAll boolean withAxioms) {
        compare(RandomTasks.create(seed, withAxioms, seed % 2 == 0 ? 0 : 3, 1, 70, 5000, 60_000_000), seed);
    }

    @Property(tries = 400, seed = "33")
    void regionsAndDormantAtomsKeepTheRelaxedPlans(@ForAll long seed, @ForAll boolean saturates) {
        compare(warehouse(seed, saturates ? 30_000_000 : 9), seed);
    }

    @Property(tries = 100, seed = "34")
    void dormantAtomsKeepTheTextbookValues(@ForAll long seed) {
        SasTask task = warehouse(seed, 2);
        TextbookRelaxation textbook = new TextbookRelaxation(task, true);
        ScalarFf ff = new ScalarFf(new Relaxation(new RelaxedTask(task, true), 1, true));
        SplittableRandom random = new SplittableRandom(seed);
        for (int state = 0; state < 10; state++) {
            int[] facts = anyState(task.variables(), random);
            assertEquals(textbook.h(HeuristicKind.FF, facts), ff.evaluate(facts));
        }
    }

    @Example
    void theWarehousesHaveRegionsAndDormantAtoms() {
        int withRegions = 0;
        int withDormant = 0;
        for (int seed = 0; seed < 40; seed++) {
            RelaxedTask task = new RelaxedTask(warehouse(seed, 9), true);
            withRegions += new WatchTables(task, Circuit.of(task), 1).regions.count() > 1 ? 1 : 0;
            boolean dormant = false;
            for (int atom = 0; atom < task.atomCount(); atom++) {
                dormant |= task.isDormant(atom);
            }
            withDormant += dormant ? 1 : 0;
        }
        assertTrue(withRegions >= 20, "regions in " + withRegions);
        assertTrue(withDormant >= 20, "dormant atoms in " + withDormant);
    }

    @Property(tries = 100, seed = "35")
    void theQueueGivesTheCheapestFirst(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RadixQueue queue = new RadixQueue();
        PriorityQueue<Integer> expected = new PriorityQueue<>();
        for (int step = 0; step < 300 || !expected.isEmpty(); step++) {
            if (step < 300 && (expected.isEmpty() || random.nextInt(3) > 0)) {
                int cost = queue.cost() + random.nextInt(1 << random.nextInt(23));
                queue.push(cost, cost);
                expected.add(cost);
            } else {
                assertEquals(expected.peek(), queue.pop());
                assertEquals(expected.poll(), queue.cost());
            }
        }
        assertEquals(RadixQueue.EMPTY, queue.pop());
    }

    /** The states need not be reachable. */
    private static void compare(SasTask task, long seed) {
        ScalarFf plain = new ScalarFf(new Relaxation(task, CostType.REAL, 1));
        ScalarFf watching = new ScalarFf(new Relaxation(new RelaxedTask(task, true), 1, true));
        SplittableRandom random = new SplittableRandom(seed);
        for (int state = 0; state < 20; state++) {
            int[] facts = anyState(task.variables(), random);
            assertEquals(plain.evaluate(facts), watching.evaluate(facts));
            assertEquals(plain.additiveH(), watching.additiveH());
            assertEquals(planOf(plain), planOf(watching));
        }
    }

    static IntList planOf(ScalarFf ff) {
        IntArrayList plan = new IntArrayList();
        ff.addPlanTo(plan);
        return plan;
    }

    static int[] anyState(Variables variables, SplittableRandom random) {
        int[] facts = new int[variables.count()];
        for (int variable = 0; variable < facts.length; variable++) {
            facts[variable] = variables.fact(variable, random.nextInt(variables.domainSize(variable)));
        }
        return facts;
    }

    /** A robot on one-way roads pushes boxes, and carries the last: for that one, the last value means "held". */
    private static SasTask warehouse(long seed, int highestCost) {
        SplittableRandom random = new SplittableRandom(seed);
        Variables variables = new Variables(Collections.nCopies(
                1 + BOXES, new Variable("v", Variables.PRIMARY, Collections.nCopies(PLACES, "place"))));
        Operators.Builder operators = new Operators.Builder();
        for (int road = 0; road < 2 * PLACES; road++) {
            add(
                    operators,
                    random.nextInt(1, 3),
                    IntList.of(random.nextInt(PLACES)),
                    IntList.of(random.nextInt(PLACES)));
        }
        for (int push = 0; push < 4 * PLACES; push++) {
            int robot = random.nextInt(PLACES);
            int from = random.nextInt(PLACES);
            int to = random.nextInt(PLACES);
            int cost = random.nextBoolean() ? 1 : highestCost;
            for (int box = 1; box < BOXES; box++) {
                IntList before = IntList.of(robot, variables.fact(box, from));
                int moved = variables.fact(box, to);
                add(operators, cost, before, push % 4 == 0 ? IntList.of(from, moved) : IntList.of(moved));
            }
        }
        int held = variables.fact(BOXES, PLACES - 1);
        for (int place = 0; place < PLACES - 1; place++) {
            add(operators, 1, IntList.of(place, variables.fact(BOXES, place)), IntList.of(held));
            add(operators, 1, IntList.of(place, held), IntList.of(variables.fact(BOXES, place)));
        }
        IntList goal = new IntArrayList(anyState(variables, random), 1, BOXES);
        Operators none = new Operators.Builder().build(o -> "");
        return new SasTask(
                variables,
                IntList.of(anyState(variables, random)),
                goal,
                operators.build(o -> "op"),
                none,
                List.of(),
                true);
    }

    static void add(Operators.Builder operators, int cost, IntList preconditions, IntList effects) {
        preconditions.forEach(operators::addPrecondition);
        effects.forEach(operators::addEffect);
        operators.endOperator(cost);
    }
}
