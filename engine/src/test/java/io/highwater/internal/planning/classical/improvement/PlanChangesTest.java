package io.highwater.internal.planning.classical.improvement;

import static io.highwater.internal.planning.classical.space.SmallTasks.cheapest;
import static io.highwater.internal.planning.classical.space.SmallTasks.isPlan;
import static io.highwater.internal.planning.classical.space.SmallTasks.roads;
import static io.highwater.internal.planning.classical.space.SmallTasks.wander;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.guidance.GroundProblem;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.path.ActionElimination;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.bounded.path.Shortcuts;
import io.highwater.internal.search.bounded.path.Trajectory;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The changes that are made to a plan without a heuristic. */
class PlanChangesTest {
    /** Operator 2v sets variable v and 2v + 1 clears it; setting the last, the goal, needs the first. */
    @Example
    void shorteningDropsDetoursAndKeepsWhatIsNeeded() {
        Variables variables =
                new Variables(Collections.nCopies(3, new Variable("v", Variables.PRIMARY, List.of("no", "yes"))));
        Operators.Builder operators = new Operators.Builder();
        for (int operator = 0; operator < 6; operator++) {
            operators.addPrecondition(operator);
            if (operator == 4) {
                operators.addPrecondition(1);
            }
            operators.addEffect(operator ^ 1);
            operators.endOperator(1);
        }
        Operators none = new Operators.Builder().build(o -> "");
        SasTask task = new SasTask(
                variables, IntList.of(0, 2, 4), IntList.of(5), operators.build(o -> "op"), none, List.of(), false);
        ActionElimination elimination = new ActionElimination(editor(new PackedTask(task)));
        IntList plan = IntList.of(2, 0, 3, 1, 0, 4, 2);
        assertEquals(IntList.of(0, 4), elimination.shorten(plan, 0, WorkClock.NEVER));
        assertEquals(plan, elimination.shorten(plan, 0, 0));
    }

    /** No step of the way 0, 1, 2, 3 can be dropped. The road from 0 to 2 saves one, and the way through 4 is cheapest. */
    @Example
    void substitutionsAndShortcutsFindWhatEliminationCannot() {
        PackedTask task = roads(
                new int[][] {{0, 1, 5}, {1, 2, 5}, {2, 3, 5}, {0, 2, 9}, {0, 4, 1}, {4, 5, 1}, {5, 3, 1}, {1, 3, 11}});
        IntList plan = IntList.of(0, 1, 2);
        assertEquals(plan, new ActionElimination(editor(task)).shorten(plan, 0, WorkClock.NEVER));
        assertEquals(IntList.of(3, 2), new ActionElimination(editor(task)).shorten(plan, 1, WorkClock.NEVER));
        assertEquals(IntList.of(4, 5, 6), shortcuts(task, plan, 100));
        assertEquals(plan, shortcuts(task, plan, 0));
    }

    @Property(tries = 2000, seed = "7", maxDiscardRatio = 20)
    void everyChangeGivesAPlanThatCostsNoMore(@ForAll long seed) {
        PackedTask task = new PackedTask(RandomTasks.create(seed, seed % 2 == 0, 0, 1, 2, 9));
        SplittableRandom random = new SplittableRandom(seed);
        IntList plan = wander(task, random);
        Assume.that(!plan.isEmpty());
        Operators operators = task.task().operators();

        IntList shuffled = new Reordering(editor(task), random)
                .shuffle(plan, 0, plan.size())
                .steps(0, plan.size());
        assertTrue(isPlan(task, shuffled));
        assertEquals(
                plan.intStream().sorted().boxed().toList(),
                shuffled.intStream().sorted().boxed().toList());
        for (IntList changed : List.of(
                new ActionElimination(editor(task)).shorten(plan, 2, WorkClock.NEVER),
                new ActionElimination(new PathEditor(GroundProblem.blind(task), new WorkClock()))
                        .shorten(plan, 0, WorkClock.NEVER),
                shortcuts(task, plan, random.nextInt(30)))) {
            assertTrue(isPlan(task, changed));
            assertTrue(operators.cost(changed) <= operators.cost(plan));
        }
    }

    @Property(tries = 2000, seed = "8", maxDiscardRatio = 20)
    void anyPlanForAWindowCanTakeItsPlace(@ForAll long seed) {
        PackedTask task = new PackedTask(RandomTasks.create(seed, seed % 2 == 0, 0, 1, 2, 9));
        SplittableRandom random = new SplittableRandom(seed);
        IntList steps = wander(task, random);
        Assume.that(!steps.isEmpty());
        Replay replay = editor(task).replay;
        Trajectory plan = editor(task).trace(steps);
        int from = random.nextInt(steps.size());
        int to = random.nextInt(from, steps.size()) + 1;

        Window window = new Window(replay, plan, from, to, random.nextInt(3), random);
        PackedTask part = new PackedTask(window.task());
        long least = cheapest(part);
        assertTrue(least >= 0 && least <= plan.cost(from, to), "the window's own steps solve it");
        IntList other = wander(part, random);
        assertTrue(other.isEmpty() || isPlan(task, plan.replaced(from, to, window.original(other))));
    }

    /** One hand does two jobs, each by taking and then putting. No step can pass another, but one job can pass the other. */
    @Example
    void blocksChangePlacesWhereStepsCannot() {
        PackedTask task = twoJobs();
        Reordering reordering = new Reordering(editor(task), new SplittableRandom(0));
        Set<IntList> orders = new HashSet<>();
        for (int i = 0; i < 50; i++) {
            orders.add(reordering.shuffle(IntList.of(0, 1, 2, 3), 0, 4).steps(0, 4));
        }
        assertEquals(Set.of(IntList.of(0, 1, 2, 3), IntList.of(2, 3, 0, 1)), orders);
    }

    @Example
    void aChangeCarriesOverToAnotherOrderUnlessItBreaksThePlan() {
        Replay replay = editor(twoJobs()).replay;
        IntList reordered = IntList.of(2, 3, 0, 1, 0, 1);
        assertEquals(IntList.of(2, 3, 0, 1), Splice.apply(replay, reordered, IntList.of(0, 1, 0, 1), IntList.of(0, 1)));
        assertNull(Splice.apply(replay, reordered, IntList.of(2, 3), IntList.of(0, 1)));
    }

    /** The hand is free or holds job 0 or 1. Operator 2j takes job j, and 2j + 1 puts it down, done. */
    private static PackedTask twoJobs() {
        Variable job = new Variable("done", Variables.PRIMARY, List.of("no", "yes"));
        Variables variables =
                new Variables(List.of(new Variable("hand", Variables.PRIMARY, List.of("free", "0", "1")), job, job));
        Operators.Builder operators = new Operators.Builder();
        for (int j = 0; j < 2; j++) {
            operators.addPrecondition(0);
            operators.addEffect(1 + j);
            operators.endOperator(1);
            operators.addPrecondition(1 + j);
            operators.addEffect(0);
            operators.addEffect(4 + 2 * j);
            operators.endOperator(1);
        }
        Operators none = new Operators.Builder().build(o -> "");
        return new PackedTask(new SasTask(
                variables, IntList.of(0, 3, 5), IntList.of(4, 6), operators.build(o -> "op"), none, List.of(), false));
    }

    private static StripsEditor editor(PackedTask task) {
        return new StripsEditor(task, new WorkClock());
    }

    private static IntList shortcuts(PackedTask task, IntList plan, int expansions) {
        Shortcuts graph = new Shortcuts(editor(task), editor(task).trace(plan), 0, plan.size(), 2, 1 << 20);
        for (int i = 0; i < expansions; i++) {
            graph.grow();
        }
        return graph.cheapest();
    }
}
