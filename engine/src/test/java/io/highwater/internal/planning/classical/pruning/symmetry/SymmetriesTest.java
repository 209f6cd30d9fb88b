package io.highwater.internal.planning.classical.pruning.symmetry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.pruning.Budget;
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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SymmetriesTest {
    private static final int SEEDS = Integer.getInteger("pruning.seeds", 100);
    private static final int SAMPLED_STATES = 8;

    @Test
    void findsPlantedSymmetriesAndKeepsTheCheapestPlan() {
        int filtered = checkAll(seed -> SymmetricTasks.create(seed, false));
        assertTrue(filtered > SEEDS / 2, filtered + " tasks had operators filtered");
    }

    @Test
    void isNotFooledByNearSymmetries() {
        checkAll(seed -> SymmetricTasks.create(seed, true));
    }

    @Test
    void holdsOnTasksWithAccidentalSymmetries() {
        checkAll(seed -> RandomTasks.create(seed, seed % 2 == 0, 0, 1));
    }

    /** Returns on how many tasks the filter dropped something. */
    private static int checkAll(LongFunction<SasTask> tasks) {
        int filtered = 0;
        for (long seed = 0; seed < SEEDS; seed++) {
            SasTask task = tasks.apply(seed);
            Random random = new Random(seed);
            Symmetries symmetries = Symmetries.of(task, Long.MAX_VALUE);
            if (seed % 5 == 0) {
                symmetries = Symmetries.of(task, random.nextLong(symmetries.work()));
            }
            filtered += check(task, symmetries, random, "seed " + seed) ? 1 : 0;
        }
        return filtered;
    }

    private static boolean check(SasTask task, Symmetries symmetries, Random random, String label) {
        ExplicitSpace space = new ExplicitSpace(task);
        SymmetryFilter filter = symmetries.newFilter();
        UnaryOperator<int[]> form = formOf(symmetries);
        long cheapest = space.cheapestPlan();
        assertEquals(cheapest, space.cheapestPlan(filter::filter, state -> state), label);
        assertEquals(cheapest, space.cheapestPlan(filter::filter, form), label);
        List<int[]> swaps = swaps(task, symmetries);
        List<int[]> states = space.reachable();
        boolean filtered = false;
        for (int i = 0; i < SAMPLED_STATES; i++) {
            int[] state = states.get(i == 0 ? 0 : random.nextInt(states.size()));
            IntArrayList applicable = space.applicable(state);
            for (int[] swap : swaps) {
                int[] image = map(task, swap, state);
                assertEquals(IntList.of(image), IntList.of(space.derive(image.clone())), label);
                assertEquals(space.isGoal(state), space.isGoal(image), label);
                assertEquals(
                        steps(space, state, applicable, next -> map(task, swap, next)),
                        steps(space, image, space.applicable(image), next -> next),
                        label);
            }
            Map<IntList, int[]> leaders = new HashMap<>();
            UnaryOperator<int[]> leader = member -> leaderOfOrbit(task, swaps, member, leaders);
            assertEquals(IntList.of(leader.apply(state)), IntList.of(leader.apply(form.apply(state))), label);
            IntArrayList kept = applicable.clone();
            filter.filter(state, kept);
            assertEquals(steps(space, state, applicable, leader), steps(space, state, kept, leader), label);
            filtered |= kept.size() < applicable.size();
        }
        return filtered;
    }

    private static UnaryOperator<int[]> formOf(Symmetries symmetries) {
        CanonicalForm canonical = symmetries.newCanonicalForm();
        return state -> {
            int[] form = new int[state.length];
            canonical.write(state, form);
            return form;
        };
    }

    private record Step(int cost, IntList state) {}

    private static Set<Step> steps(ExplicitSpace space, int[] state, IntList operators, UnaryOperator<int[]> view) {
        Set<Step> steps = new HashSet<>();
        for (int operator : operators) {
            int cost = space.task().operators().cost(operator);
            steps.add(new Step(cost, IntList.of(view.apply(space.successor(state, operator)))));
        }
        return steps;
    }

    /** The exchanges of neighbouring blocks, as permutations of the facts. */
    private static List<int[]> swaps(SasTask task, Symmetries symmetries) {
        List<int[]> swaps = new ArrayList<>();
        for (BlockClass blocks : symmetries.classes()) {
            for (int block = 1; block < blocks.size; block++) {
                int[] swap = IntStream.range(0, task.variables().factCount()).toArray();
                int[] one = blocks.line(block - 1);
                int[] other = blocks.line(block);
                for (int column = 0; column < blocks.width; column++) {
                    swap[one[column]] = other[column];
                    swap[other[column]] = one[column];
                }
                swaps.add(swap);
            }
        }
        return swaps;
    }

    private static int[] map(SasTask task, int[] swap, int[] state) {
        int[] image = new int[state.length];
        for (int fact : state) {
            image[task.variables().variableOf(swap[fact])] = swap[fact];
        }
        return image;
    }

    /** The first state that was asked about among those that the swaps connect with this one. */
    private static int[] leaderOfOrbit(SasTask task, List<int[]> swaps, int[] state, Map<IntList, int[]> leaders) {
        List<int[]> open = new ArrayList<>(List.of(state));
        while (!open.isEmpty()) {
            int[] member = open.remove(open.size() - 1);
            if (leaders.putIfAbsent(IntList.of(member), state) == null) {
                swaps.forEach(swap -> open.add(map(task, swap, member)));
            }
        }
        return leaders.get(IntList.of(state));
    }

    /**
     * Tokens go from a pool (value 0) into one of some boxes, and from there to the goal (value 1). A last
     * variable has the box that was used last.
     */
    private static SasTask tokens(int tokens, int boxes) {
        Variables variables = new Variables(Collections.nCopies(
                tokens + 1, new Variable("token", Variables.PRIMARY, Collections.nCopies(boxes + 2, "value"))));
        Operators.Builder operators = new Operators.Builder();
        IntList initial = new IntArrayList();
        IntList goal = new IntArrayList();
        for (int token = 0; token < tokens; token++) {
            initial.add(variables.fact(token, 0));
            goal.add(variables.fact(token, 1));
            for (int box = 2; box < boxes + 2; box++) {
                for (int[] move : new int[][] {{0, box}, {box, 1}}) {
                    operators.addPrecondition(variables.fact(token, move[0]));
                    operators.addEffect(variables.fact(token, move[1]));
                    operators.addEffect(variables.fact(tokens, box));
                    operators.endOperator(1);
                }
            }
        }
        initial.add(variables.fact(tokens, 0));
        return withoutAxioms(variables, initial, goal, operators);
    }

    private static SasTask withoutAxioms(
            Variables variables, IntList initial, IntList goal, Operators.Builder operators) {
        Operators none = new Operators.Builder().build(a -> "axiom");
        return new SasTask(variables, initial, goal, operators.build(o -> "op"), none, List.of(), true);
    }

    @Test
    void findsTwoClassesThatShareFactsAndLeavesOneOperator() {
        SasTask task = tokens(5, 70);
        Symmetries symmetries = Symmetries.of(task, Long.MAX_VALUE);
        assertTrue(symmetries.classSizes().containsAll(IntList.of(5, 70)));
        ExplicitSpace space = new ExplicitSpace(task);
        IntArrayList operators = space.applicable(space.initial());
        Set<IntList> forms = new HashSet<>();
        UnaryOperator<int[]> form = formOf(symmetries);
        for (int operator : operators) {
            forms.add(IntList.of(form.apply(space.successor(space.initial(), operator))));
        }
        assertEquals(1, forms.size());
        symmetries.newFilter().filter(space.initial(), operators);
        assertEquals(IntList.of(0), operators);
    }

    @Test
    void keepsTheLowestOfAPartOfTheApplicableOperators() {
        SasTask task = tokens(3, 1);
        IntArrayList operators = IntArrayList.of(4, 2);
        Symmetries.of(task, Long.MAX_VALUE)
                .newFilter()
                .filter(task.initialFacts().toIntArray(), operators);
        assertEquals(IntList.of(2), operators);
    }

    @Test
    void findsNothingWithoutABudget() {
        Symmetries symmetries = Symmetries.of(tokens(3, 2), 0);
        assertTrue(symmetries.isEmpty());
        assertFalse(symmetries.isFinished());
    }

    /** Colours hide most false swaps from verification, so this asks it directly. */
    @Test
    void verificationSeesCostsGoalsAndTheOrderOfEffects() {
        assertNotNull(verifySwap(1, false, IntList.of(1, 3)));
        assertNull(verifySwap(2, false, IntList.of(1, 3)));
        assertNull(verifySwap(1, true, IntList.of(1, 3)));
        assertNull(verifySwap(1, false, IntList.of(1)));
    }

    /** Two variables that an operator each sets to 0, and to 1 if a third is 1. The arguments alter the second. */
    private static Object verifySwap(int cost, boolean reversed, IntList goal) {
        Variables variables =
                new Variables(Collections.nCopies(3, new Variable("v", Variables.PRIMARY, List.of("0", "1"))));
        Operators.Builder operators = new Operators.Builder();
        for (int v = 0; v < 2; v++) {
            for (int value : v == 1 && reversed ? new int[] {1, 0} : new int[] {0, 1}) {
                if (value == 1) {
                    operators.addCondition(variables.fact(2, 1));
                }
                operators.addEffect(variables.fact(v, value));
            }
            operators.endOperator(v == 1 ? cost : 1);
        }
        SasTask task = withoutAxioms(variables, IntList.of(0, 2, 4), goal, operators);
        return new Structure(task, new Budget(Long.MAX_VALUE))
                .verify(new int[] {2, 3, 0, 1, 4, 5}, new int[] {0, 1, 2, 3});
    }
}
