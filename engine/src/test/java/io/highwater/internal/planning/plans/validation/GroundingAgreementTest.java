package io.highwater.internal.planning.plans.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.grounding.GroundingProgress;
import io.highwater.internal.planning.grounding.GroundingResult;
import io.highwater.internal.planning.grounding.StateSpace;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.pddl.rewriting.Decomposition;
import io.highwater.internal.planning.pddl.rewriting.Inlining;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The grounder and the lifted interpreter share no logic, so each is the other's oracle. */
class GroundingAgreementTest {
    private static final int MOST_STATES = 300;
    private static final String GOAL = "goal";

    @Property(tries = 2000, seed = "20091")
    void reachableStatesAgree(@ForAll long seed) throws InputException {
        compare(new RandomTasks(seed, false), false);
    }

    @Property(tries = 1500, seed = "1999")
    void reachableStatesAgreeAfterDecomposition(@ForAll long seed) throws InputException {
        compare(new RandomTasks(seed, true), true);
    }

    private static void compare(RandomTasks generator, boolean decomposed) throws InputException {
        String domain = generator.domain();
        String problem = generator.problem();
        String text = domain + "\n" + problem;
        LiftedTask lifted = PddlReader.parse(domain, problem, warning -> {});
        Set<Set<String>> expected = interpret(lifted);
        Assume.that(expected.size() <= MOST_STATES);

        GroundingResult grounding = decomposed
                ? Grounder.ground(
                        lifted,
                        new Decomposition(Inlining.apply(lifted, generator.mostAtoms()), 0),
                        warning -> {},
                        new GroundingProgress(),
                        1)
                : Grounder.ground(lifted, warning -> {});
        SasTask task = grounding.task();
        Variables variables = task.variables();
        StateSpace space = new StateSpace(task);
        // The grounder drops atoms that are constant or irrelevant, so states are compared on those that it keeps.
        Set<String> kept = new HashSet<>(Set.of(GOAL));
        for (int fact = 0; fact < variables.factCount(); fact++) {
            String name = variables.factName(fact);
            if (name.startsWith("Atom ")
                    && !name.equals("Atom goal()")
                    && !variables.isDerived(variables.variableOf(fact))) {
                kept.add(name);
            }
        }
        Set<Set<String>> actual = new HashSet<>();
        for (IntArrayList state : space.states()) {
            Set<String> atoms = new HashSet<>(space.isGoal(state) ? Set.of(GOAL) : Set.of());
            state.intStream()
                    .mapToObj(variables::factName)
                    .filter(kept::contains)
                    .forEach(atoms::add);
            actual.add(atoms);
            WrittenPlan path = WrittenPlan.of(space.pathTo(state));
            WrittenPlan completed = WrittenPlan.of(LiftedValidator.complete(lifted, space.pathTo(state)));
            Verdict verdict = LiftedValidator.validate(lifted, completed);
            assertEquals(space.isGoal(state), verdict.valid(), text);
            assertFalse(verdict.message().startsWith("step"), text + verdict.message());
            assertEquals(
                    space.isGoal(state), GroundValidator.validate(task, path).valid(), text);
            for (IntList group : task.mutexGroups()) {
                assertTrue(group.intStream().filter(state::contains).count() <= 1, text);
            }
        }
        Set<Set<String>> projected = new HashSet<>();
        for (Set<String> state : expected) {
            Set<String> atoms = new HashSet<>(state);
            atoms.retainAll(kept);
            projected.add(atoms);
        }
        assertEquals(projected, actual, text);
        assertEquals(actual.size(), space.states().size(), text);
    }

    /** The interpreter's reachable states, found by trying every step in each; it stops once there are too many. */
    private static Set<Set<String>> interpret(LiftedTask task) throws InputException {
        List<String> steps = new ArrayList<>();
        for (Action action : task.actions()) {
            List<String> names = List.of(action.name());
            for (int i = 0; i < action.parameters().size(); i++) {
                names = names.stream()
                        .flatMap(name -> task.objects().stream().map(object -> name + " " + object))
                        .toList();
            }
            steps.addAll(names);
        }
        Set<Set<String>> seen = new HashSet<>();
        Set<Set<String>> states = new HashSet<>();
        Deque<List<String>> open = new ArrayDeque<>(List.of(List.<String>of()));
        while (!open.isEmpty() && states.size() <= MOST_STATES) {
            List<String> path = open.remove();
            LiftedValidator interpreter = new LiftedValidator(task);
            WrittenPlan plan = WrittenPlan.of(path);
            boolean applicable = true;
            for (WrittenPlan.Step step : plan.steps()) {
                applicable = applicable && interpreter.execute(step) == null;
            }
            if (applicable && seen.add(atoms(task, interpreter.state))) {
                Set<String> state = atoms(task, interpreter.state);
                if (LiftedValidator.validate(task, plan).valid()) {
                    state.add(GOAL);
                }
                states.add(state);
                steps.forEach(step ->
                        open.add(Stream.concat(path.stream(), Stream.of(step)).toList()));
            }
        }
        return states;
    }

    private static Set<String> atoms(LiftedTask task, State state) {
        Set<String> atoms = new HashSet<>();
        for (Predicate predicate : task.predicates()) {
            Relation relation = state.relation(predicate.id());
            for (int row = 0; row < relation.size() && !task.isDerived(predicate.id()); row++) {
                if (state.holds(predicate.id(), row)) {
                    List<String> arguments = new ArrayList<>();
                    for (int column = 0; column < relation.arity(); column++) {
                        arguments.add(task.objects().get(relation.get(row, column)));
                    }
                    atoms.add("Atom " + predicate.name() + "(" + String.join(", ", arguments) + ")");
                }
            }
        }
        return atoms;
    }
}
