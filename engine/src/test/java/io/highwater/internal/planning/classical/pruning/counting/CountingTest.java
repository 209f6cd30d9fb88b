package io.highwater.internal.planning.classical.pruning.counting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.pruning.ExplicitSpace;
import io.highwater.internal.planning.classical.space.SmallTasks;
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
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class CountingTest {
    /** The reachable states without a plan, and those of them that counting finds. */
    private record Tally(int deadEnds, int found) {}

    /** Fails if a state with a plan is pruned. */
    private static Tally check(SasTask task, long seed) {
        List<Demand> demands = new DemandFinder(task).find();
        if (demands.isEmpty()) {
            return new Tally(0, 0);
        }
        ExplicitSpace space = new ExplicitSpace(task);
        Set<IntArrayList> alive = space.alive();
        int deadEnds = 0;
        int found = 0;
        for (int[] state : space.reachable()) {
            boolean pruned = demands.stream().anyMatch(demand -> demand.isShort(state));
            boolean hasPlan = alive.contains(IntArrayList.wrap(state));
            assertFalse(pruned && hasPlan, "seed " + seed);
            deadEnds += hasPlan ? 0 : 1;
            found += pruned ? 1 : 0;
        }
        return new Tally(deadEnds, found);
    }

    @Test
    void neverPrunesASolvableState() {
        int pruning = 0;
        for (int seed = 0; seed < 500; seed++) {
            Builder builder = new Builder(seed, 1 + seed % 3);
            pruning += check(seed % 5 == 0 ? builder.kitchen() : builder.corridor(), seed)
                                    .found()
                            > 0
                    ? 1
                    : 0;
        }
        assertTrue(pruning > 150, "it pruned in " + pruning + " tasks");
    }

    @Test
    void neverPrunesASolvableStateOfAnyTask() {
        for (int seed = 0; seed < 2000; seed++) {
            check(RandomTasks.create(seed, seed % 2 == 0, 1), seed);
        }
    }

    @Test
    void findsEveryStateThatHasLeftTooManyToolsBehind() {
        Tally tally = check(new Builder(0, 0).corridor(), 0);
        assertTrue(tally.deadEnds() > 0);
        assertEquals(tally.deadEnds(), tally.found());
    }

    @Test
    void findsEveryStateThatHasWastedASpecialIngredient() {
        Tally tally = check(new Builder(0, 0).kitchen(), 0);
        assertTrue(tally.deadEnds() > 0);
        assertEquals(tally.deadEnds(), tally.found());
    }

    @Test
    void onlyTasksThatConsumeAreCounted() {
        assertNull(Counting.of(SmallTasks.roads(new int[][] {{0, 1, 1}, {1, 3, 1}})
                .task()));
        SasTask task = new Builder(0, 0).corridor();
        Counting counting = Counting.of(task);
        int[] state = task.initialFacts().toIntArray();
        assertFalse(counting.isDeadEnd(state));
        state[0] = task.variables().fact(0, 2);
        assertTrue(counting.dependsOn(IntList.of(state[0])));
        assertTrue(counting.isDeadEnd(state));
    }

    /**
     * Builds tasks with consumables, and with <em>flaws</em>: random extra operators and effects, lost preconditions and
     * conditions on effects, any of which may renew a consumable or do without one. Every variable starts at value 0.
     */
    private static final class Builder {
        private final SplittableRandom random;
        private final int flaws;
        private final List<Variable> list = new ArrayList<>();
        private final List<IntList> preconditions = new ArrayList<>();
        private final List<IntList> effects = new ArrayList<>();
        private final IntList initial = new IntArrayList();
        private final IntList goal = new IntArrayList();
        private int factCount;

        Builder(long seed, int flaws) {
            random = new SplittableRandom(seed);
            this.flaws = flaws;
        }

        /** Returns the first fact. */
        private int variable(int size) {
            list.add(new Variable("v", Variables.PRIMARY, Collections.nCopies(size, "value")));
            initial.add(factCount);
            factCount += size;
            return factCount - size;
        }

        private void operator(IntList before, IntList after) {
            preconditions.add(new IntArrayList(before));
            effects.add(new IntArrayList(after));
        }

        /** Tools lie along a one-way corridor, and each does one of the jobs at its end. */
        SasTask corridor() {
            int at = variable(3);
            operator(IntList.of(at), IntList.of(at + 1));
            operator(IntList.of(at + 1), IntList.of(at + 2));
            int[] jobs = {variable(2), variable(2)};
            for (int tool = 0; tool < 3; tool++) {
                int carried = variable(2);
                int broken = variable(2);
                operator(IntList.of(at + tool % 2, carried), IntList.of(carried + 1));
                for (int job : jobs) {
                    operator(IntList.of(at + 2, job, carried + 1, broken), IntList.of(job + 1, broken + 1));
                }
            }
            goal.addAll(IntList.of(jobs[0] + 1, jobs[1] + 1));
            return build();
        }

        /** Three dishes are each made of one ingredient. Two of the guests need a special dish, made of a special one. */
        SasTask kitchen() {
            int[] guests = {variable(2), variable(2), variable(2)};
            int[] ingredients = {variable(2), variable(2), variable(2)};
            for (int count = 0; count < 3; count++) {
                int dish = variable(3);
                int special = variable(2);
                for (int i = 0; i < 3; i++) {
                    IntList before = IntList.of(ingredients[i], dish);
                    operator(before, IntList.of(ingredients[i] + 1, dish + 1));
                    if (i < 2) {
                        operator(before, IntList.of(ingredients[i] + 1, dish + 1, special + 1));
                    }
                    operator(
                            i < 2 ? IntList.of(dish + 1, special + 1) : IntList.of(dish + 1),
                            IntList.of(guests[i] + 1, dish + 2));
                }
            }
            goal.addAll(IntList.of(guests[0] + 1, guests[1] + 1, guests[2] + 1));
            return build();
        }

        private SasTask build() {
            IntList conditional = new IntArrayList();
            for (int flaw = 0; flaw < flaws; flaw++) {
                int operator = random.nextInt(effects.size());
                IntList before = preconditions.get(operator);
                switch (random.nextInt(4)) {
                    case 0 -> operator(IntList.of(random.nextInt(factCount)), IntList.of(random.nextInt(factCount)));
                    case 1 -> effects.get(operator).add(random.nextInt(factCount));
                    case 2 -> before.size(random.nextInt(before.size() + 1));
                    default -> conditional.add(operator);
                }
            }
            Operators.Builder operators = new Operators.Builder();
            for (int operator = 0; operator < effects.size(); operator++) {
                preconditions.get(operator).forEach(operators::addPrecondition);
                for (int fact : effects.get(operator)) {
                    if (conditional.contains(operator) && random.nextBoolean()) {
                        operators.addCondition(random.nextInt(factCount));
                    }
                    operators.addEffect(fact);
                }
                operators.endOperator(1);
            }
            Operators none = new Operators.Builder().build(o -> "");
            return new SasTask(new Variables(list), initial, goal, operators.build(o -> "op"), none, List.of(), false);
        }
    }
}
