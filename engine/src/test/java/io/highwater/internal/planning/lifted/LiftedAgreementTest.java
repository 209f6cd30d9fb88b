package io.highwater.internal.planning.lifted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.lifted.GroundOracle.Step;
import io.highwater.internal.planning.lifted.heuristics.LiftedRelaxedPlan;
import io.highwater.internal.planning.lifted.heuristics.Program;
import io.highwater.internal.planning.lifted.heuristics.RelaxedPlanner;
import io.highwater.internal.planning.lifted.space.Breadth;
import io.highwater.internal.planning.lifted.space.Changes;
import io.highwater.internal.planning.lifted.space.LiftedSpace;
import io.highwater.internal.planning.lifted.space.Omissions;
import io.highwater.internal.planning.lifted.space.Universe;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Walks at random through random tasks, and compares each state with what a naive grounding says of it. */
class LiftedAgreementTest {
    private static final int STEPS = 8;
    private static final int WORDS = 64;

    /** One state of one task, in both forms. */
    private static final class Walk {
        final RandomSchemas source;
        final GroundOracle oracle;
        final Universe universe;
        final LiftedSpace space;
        final Random random;
        final long[] state = Changes.none(WORDS);
        Set<List<Integer>> atoms;

        Walk(long seed, boolean positive) throws InputException {
            source = new RandomSchemas(seed, positive);
            LiftedTask task = source.task();
            oracle = new GroundOracle(task);
            universe = new Universe(new SchemaTask(task));
            space = newSpace(false);
            random = new Random(seed);
            atoms = oracle.initial;
        }

        LiftedSpace newSpace(boolean skipsSymmetric) {
            Breadth breadth = new Breadth(WORDS, 1000, skipsSymmetric);
            return new LiftedSpace(universe, breadth, new Omissions(), new WorkClock());
        }

        /** The rules are ground from the start, or never. */
        RelaxedPlanner newPlanner(boolean directed, boolean groundsRules) {
            Program program = new Program(universe);
            program.tryToGround(groundsRules ? WorkClock.SECOND : -WorkClock.SECOND);
            return new RelaxedPlanner(program, directed, space, new WorkClock());
        }

        Step step(int operator) {
            return oracle.steps.get(universe.name(operator));
        }

        IntArrayList operators(LiftedSpace of) {
            IntArrayList operators = new IntArrayList();
            of.applicable(state, operators);
            return operators;
        }

        Set<Set<List<Integer>>> successors(LiftedSpace of) {
            Set<Set<List<Integer>>> successors = new HashSet<>();
            for (int operator : operators(of).toIntArray()) {
                assertTrue(step(operator).appliesIn(atoms) && of.isApplicable(state, operator), source::toString);
                successors.add(step(operator).apply(atoms));
            }
            return successors;
        }

        void checkEachState(Runnable check) {
            for (int step = 0; step < STEPS; step++) {
                check.run();
                IntArrayList operators = operators(space);
                if (operators.isEmpty()) {
                    return;
                }
                int operator = operators.getInt(random.nextInt(operators.size()));
                assertTrue(space.tryApply(state, operator));
                atoms = step(operator).apply(atoms);
            }
        }
    }

    @Property(tries = 250, seed = "1")
    void successorsAndGoalsAreTheGroundOnes(@ForAll long seed) throws InputException {
        Walk walk = new Walk(seed, false);
        walk.checkEachState(() -> {
            assertEquals(walk.oracle.successors(walk.atoms), walk.successors(walk.space), walk.source::toString);
            assertEquals(walk.oracle.isGoal(walk.atoms), walk.space.isGoal(walk.state), walk.source::toString);
            assertEquals(walk.operators(walk.space).size(), walk.space.countApplicable(walk.state, new IntArrayList()));
        });
    }

    /** Symmetric states are equally far from the goal, so h_add must take the same values on both sets of successors. */
    @Property(tries = 200, seed = "2")
    void leavingOutSymmetricOperatorsLosesNoKindOfSuccessor(@ForAll long seed) throws InputException {
        Walk walk = new Walk(seed, false);
        LiftedSpace reduced = walk.newSpace(true);
        walk.checkEachState(() -> {
            Set<Set<List<Integer>>> all = walk.successors(walk.space);
            Set<Set<List<Integer>>> some = walk.successors(reduced);
            if (!some.equals(all)) {
                assertEquals(kinds(walk, all), kinds(walk, some), walk.source::toString);
            }
        });
    }

    private static Set<List<Integer>> kinds(Walk walk, Set<Set<List<Integer>>> states) {
        Set<List<Integer>> kinds = new HashSet<>();
        for (Set<List<Integer>> state : states) {
            kinds.add(List.of(walk.oracle.additiveH(state), walk.oracle.isGoal(state) ? 1 : 0));
        }
        return kinds;
    }

    @Property(tries = 500, seed = "3")
    void additiveHIsTheGroundOne(@ForAll long seed, @ForAll boolean groundsRules) throws InputException {
        Walk walk = new Walk(seed, true);
        RelaxedPlanner planner = walk.newPlanner(false, groundsRules);
        LiftedRelaxedPlan plan = new LiftedRelaxedPlan();
        walk.checkEachState(() -> assertEquals(
                walk.oracle.additiveH(walk.atoms),
                planner.plan(walk.state, plan) ? plan.additiveH() : -1,
                walk.source::toString));
    }

    @Property(tries = 500, seed = "4")
    void droppedPreconditionsOnlyLowerAdditiveH(@ForAll long seed, @ForAll boolean groundsRules) throws InputException {
        Walk walk = new Walk(seed, false);
        RelaxedPlanner planner = walk.newPlanner(false, groundsRules);
        LiftedRelaxedPlan plan = new LiftedRelaxedPlan();
        walk.checkEachState(() -> {
            boolean reached = planner.plan(walk.state, plan);
            boolean hasStaticNegation = walk.source.domain.matches("(?s).*\\(not \\([ke] .*");
            int ground = walk.oracle.additiveH(walk.atoms);
            if (ground >= 0 && !hasStaticNegation && walk.universe.task().staticGoalsHold()) {
                assertTrue(reached && plan.additiveH() <= ground, walk.source::toString);
            }
        });
    }

    @Property(tries = 600, seed = "5")
    void relaxedPlansReachTheGoalWhenDeletesAreIgnored(
            @ForAll long seed, @ForAll boolean directed, @ForAll boolean groundsRules) throws InputException {
        Walk walk = new Walk(seed, true);
        RelaxedPlanner planner = walk.newPlanner(directed, groundsRules);
        LiftedRelaxedPlan plan = new LiftedRelaxedPlan();
        walk.checkEachState(() -> {
            boolean found = planner.plan(walk.state, plan);
            assertEquals(walk.oracle.additiveH(walk.atoms) >= 0, found, walk.source::toString);
            Set<List<Integer>> reached = new HashSet<>(walk.atoms);
            for (int i = plan.operators.size() - 1; i >= 0; i--) {
                Step step = walk.step(plan.operators.getInt(i));
                assertTrue(step.appliesIn(reached), walk.source::toString);
                reached.addAll(step.adds());
            }
            assertEquals(found, walk.oracle.isGoal(reached), walk.source::toString);
        });
    }
}
