package io.highwater.internal.planning.lifted;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Check;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A task ground by trying every binding. An atom is its predicate and its arguments, and a state the set of true ones. */
final class GroundOracle {
    /** {@code needs} has an atom once for each fluent precondition that it stands for. */
    record Step(
            String name,
            List<List<Integer>> needs,
            List<List<Integer>> forbids,
            List<List<Integer>> adds,
            List<List<Integer>> deletes) {

        boolean appliesIn(Set<List<Integer>> state) {
            return state.containsAll(needs) && Collections.disjoint(state, forbids);
        }

        Set<List<Integer>> apply(Set<List<Integer>> state) {
            Set<List<Integer>> next = new HashSet<>(state);
            next.removeAll(deletes);
            next.addAll(adds);
            return next;
        }
    }

    final Set<List<Integer>> initial = new HashSet<>();
    final Map<String, Step> steps = new HashMap<>();

    private final LiftedTask task;

    GroundOracle(LiftedTask task) {
        this.task = task;
        for (Literal atom : task.initialAtoms()) {
            initial.add(atom(atom, null));
        }
        for (Action action : task.actions()) {
            bind(action, new int[action.parameters().size()], 0);
        }
    }

    private void bind(Action action, int[] binding, int slot) {
        if (slot == binding.length) {
            addStep(action, binding);
            return;
        }
        Type type = action.parameters().get(slot).type();
        for (int i = 0; i < type.size(); i++) {
            binding[slot] = type.object(i);
            bind(action, binding, slot + 1);
        }
    }

    private void addStep(Action action, int[] binding) {
        StringBuilder name = new StringBuilder(action.name());
        Arrays.stream(binding)
                .forEach(object -> name.append(' ').append(task.objects().get(object)));
        Step step =
                new Step(name.toString(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        boolean possible = action.cost(binding) != null;
        for (Condition part : action.precondition().conjuncts()) {
            if (part instanceof Literal literal) {
                (literal.positive() ? step.needs() : step.forbids()).add(atom(literal, binding));
            } else {
                possible &= ((Check) part).holds(binding);
            }
        }
        for (Effect effect : action.effects()) {
            for (Literal literal : effect.literals()) {
                (literal.positive() ? step.adds() : step.deletes()).add(atom(literal, binding));
            }
        }
        if (possible) {
            steps.put(step.name(), step);
        }
    }

    private static List<Integer> atom(Literal literal, int[] binding) {
        List<Integer> atom = new ArrayList<>(List.of(literal.predicate().id()));
        Arrays.stream(literal.terms()).forEach(term -> atom.add(Terms.value(term, binding)));
        return atom;
    }

    boolean isGoal(Set<List<Integer>> state) {
        return task.goal().conjuncts().stream()
                .map(Literal.class::cast)
                .allMatch(goal -> state.contains(atom(goal, null)) == goal.positive());
    }

    Set<Set<List<Integer>>> successors(Set<List<Integer>> state) {
        Set<Set<List<Integer>>> successors = new HashSet<>();
        for (Step step : steps.values()) {
            if (step.appliesIn(state)) {
                successors.add(step.apply(state));
            }
        }
        return successors;
    }

    /** With unit costs and without negated atoms, or -1 for a dead end. */
    int additiveH(Set<List<Integer>> state) {
        Map<List<Integer>, Integer> costs = new HashMap<>();
        state.forEach(atom -> costs.put(atom, 0));
        for (Map<List<Integer>, Integer> before = null; !costs.equals(before); ) {
            before = new HashMap<>(costs);
            for (Step step : steps.values()) {
                if (costs.keySet().containsAll(step.needs())) {
                    int cost = 1 + step.needs().stream().mapToInt(costs::get).sum();
                    step.adds().forEach(atom -> costs.merge(atom, cost, Math::min));
                }
            }
        }
        List<List<Integer>> goals = task.goal().conjuncts().stream()
                .map(Literal.class::cast)
                .filter(Literal::positive)
                .map(goal -> atom(goal, null))
                .distinct()
                .toList();
        return costs.keySet().containsAll(goals)
                ? goals.stream().mapToInt(costs::get).sum()
                : -1;
    }
}
