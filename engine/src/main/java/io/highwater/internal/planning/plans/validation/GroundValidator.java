package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Checks a plan against a ground task. Where several operators with a step's name apply, all are followed: the plan is
 * valid if some choice reaches the goal, and costs what the cheapest such choice does.
 */
public final class GroundValidator {
    private final SasTask task;
    private final Variables variables;
    /** The state being looked at: the fact that holds for each variable. */
    private int[] state;
    /** The axioms of each layer, in ascending order of layers. */
    private final SortedMap<Integer, IntList> layers = new TreeMap<>();
    /** For a derived fact, the axioms of its own layer that ask for it. */
    private final Map<Integer, IntList> dependents = new HashMap<>();

    private @Nullable GroundInterference interference;

    private GroundValidator(SasTask task) {
        this.task = task;
        variables = task.variables();
        state = new int[variables.count()];
        for (int i = 0; i < state.length; i++) {
            set(task.initialFacts().getInt(i));
        }
        Operators axioms = task.axioms();
        for (int axiom = 0; axiom < axioms.count(); axiom++) {
            int layer = layerOf(axioms.effect(axioms.firstEffect(axiom)));
            append(layers, layer, axiom);
            for (int i = axioms.firstPrecondition(axiom); i < axioms.firstPrecondition(axiom + 1); i++) {
                if (layerOf(axioms.precondition(i)) == layer) {
                    append(dependents, axioms.precondition(i), axiom);
                }
            }
        }
        derive();
    }

    public static Verdict validate(SasTask task, WrittenPlan plan) {
        return new GroundValidator(task).run(plan);
    }

    /** The state after some operators, which must apply: the fact that holds for each variable. */
    public static int[] stateAfter(SasTask task, IntList operators) {
        GroundValidator validator = new GroundValidator(task);
        for (int step = 0; step < operators.size(); step++) {
            Interrupts.poll();
            validator.apply(operators.getInt(step));
        }
        return validator.state;
    }

    /** A state that the steps so far can lead to, and at what cost. */
    private record Outcome(IntArrayList facts, long cost) {}

    private Verdict run(WrittenPlan plan) {
        Map<String, IntList> named = operatorsNamedIn(plan);
        List<Outcome> outcomes = List.of(new Outcome(IntArrayList.wrap(state), 0));
        int end = 0;
        for (int index = 0; index < plan.steps().size(); index++) {
            if (index == end) {
                end = plan.endOfTime(index);
                state = outcomes.get(0).facts().elements();
                Verdict failure = end - index > 1 ? checkTogether(plan, index, end, named) : null;
                if (failure != null) {
                    return failure;
                }
            }
            IntList candidates =
                    Objects.requireNonNull(named.get(plan.steps().get(index).name()));

            outcomes = successors(outcomes, candidates);
            if (outcomes.isEmpty()) {
                return Verdict.failedStep(plan, index, fault(candidates));
            }
        }
        long cost = Long.MAX_VALUE;
        for (Outcome outcome : outcomes) {
            state = outcome.facts().elements();
            if (unmet(task.goal()).isEmpty()) {
                cost = Math.min(cost, outcome.cost());
            }
        }
        return cost < Long.MAX_VALUE
                ? Verdict.accepted(Rational.of(cost), plan)
                : Verdict.unmetGoals(plan, unmet(task.goal()));
    }

    /**
     * The verdict if steps that happen at once cannot, judged by the first applicable operator of each. If they can, any
     * order of them has the same result.
     */
    private @Nullable Verdict checkTogether(WrittenPlan plan, int first, int end, Map<String, IntList> named) {
        IntList steps = new IntArrayList();
        List<IntList> fired = new ArrayList<>();
        for (int index = first; index < end; index++) {
            IntList candidates =
                    Objects.requireNonNull(named.get(plan.steps().get(index).name()));
            int operator = candidates
                    .intStream()
                    .filter(candidate -> isApplicable(task.operators(), candidate))
                    .findFirst()
                    .orElse(-1);
            if (operator < 0) {
                return Verdict.failedStep(plan, index, Verdict.amongSeveral(fault(candidates)));
            }
            steps.add(operator);
            fired.add(fired(operator));
        }
        if (interference == null) {
            interference = new GroundInterference(task);
        }
        Conflict conflict = interference.among(steps, fired);
        return conflict == null ? null : conflict.verdict(plan, first);
    }

    /** Why none of the operators with a step's name can be applied. */
    private String fault(IntList candidates) {
        return candidates.isEmpty()
                ? "the task has no such operator"
                : Verdict.unmetPreconditions(unmet(preconditions(candidates.getInt(0))));
    }

    private List<Outcome> successors(List<Outcome> outcomes, IntList candidates) {
        List<Outcome> successors = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            Interrupts.poll();
            for (int i = 0; i < candidates.size(); i++) {
                int operator = candidates.getInt(i);
                state = outcome.facts().elements();
                if (isApplicable(task.operators(), operator)) {
                    state = state.clone();
                    apply(operator);
                    successors.add(new Outcome(
                            IntArrayList.wrap(state),
                            outcome.cost() + task.operators().cost(operator)));
                }
            }
        }
        if (successors.size() < 2) {
            return successors;
        }
        Map<IntArrayList, Outcome> cheapest = new LinkedHashMap<>();
        for (Outcome successor : successors) {
            cheapest.merge(successor.facts(), successor, (a, b) -> a.cost() <= b.cost() ? a : b);
        }
        return new ArrayList<>(cheapest.values());
    }

    private IntList preconditions(int operator) {
        Operators operators = task.operators();
        IntList facts = new IntArrayList();
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            facts.add(operators.precondition(i));
        }
        return facts;
    }

    private Map<String, IntList> operatorsNamedIn(WrittenPlan plan) {
        Map<String, IntList> named = new HashMap<>();
        for (WrittenPlan.Step step : plan.steps()) {
            named.put(step.name(), new IntArrayList());
        }
        for (int operator = 0; operator < task.operators().count(); operator++) {
            String name = task.operators().name(operator);
            IntList same = named.get(
                    isNormal(name) ? name : WrittenPlan.Step.of(name, 0).name());
            if (same != null) {
                same.add(operator);
            }
        }
        return named;
    }

    /** Whether the name is surely in lower case with single spaces, as nearly all are. */
    private static boolean isNormal(String name) {
        char previous = ' ';
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c < ' ' || c > '~' || (c >= 'A' && c <= 'Z') || (c == ' ' && previous == ' ')) {
                return false;
            }
            previous = c;
        }
        return previous != ' ';
    }

    /** The facts that the operator makes true in the state. */
    private IntList fired(int operator) {
        Operators operators = task.operators();
        IntList fired = new IntArrayList();
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            boolean fires = true;
            for (int i = operators.firstCondition(effect); i < operators.firstCondition(effect + 1); i++) {
                fires &= holds(operators.condition(i));
            }
            if (fires) {
                fired.add(operators.effect(effect));
            }
        }
        return fired;
    }

    private void apply(int operator) {
        IntList fired = fired(operator);
        for (int i = 0; i < fired.size(); i++) {
            set(fired.getInt(i));
        }
        derive();
    }

    private void derive() {
        Operators axioms = task.axioms();
        if (axioms.count() == 0) {
            return;
        }
        for (int i = 0; i < state.length; i++) {
            int fact = task.initialFacts().getInt(i);
            if (layerOf(fact) != Variables.PRIMARY) {
                set(fact);
            }
        }
        for (IntList layer : layers.values()) {
            IntArrayList open = new IntArrayList(layer);
            while (!open.isEmpty()) {
                int axiom = open.popInt();
                int head = axioms.effect(axioms.firstEffect(axiom));
                boolean isDefault = head == task.initialFacts().getInt(variables.variableOf(head));
                if (!isDefault && !holds(head) && isApplicable(axioms, axiom)) {
                    set(head);
                    open.addAll(dependents.getOrDefault(head, IntList.of()));
                }
            }
        }
    }

    private boolean isApplicable(Operators table, int operator) {
        for (int i = table.firstPrecondition(operator); i < table.firstPrecondition(operator + 1); i++) {
            if (!holds(table.precondition(i))) {
                return false;
            }
        }
        return true;
    }

    private List<String> unmet(IntList facts) {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < facts.size(); i++) {
            int fact = facts.getInt(i);
            if (!holds(fact)) {
                names.add(variables.get(variables.variableOf(fact)).name() + " = " + variables.factName(fact));
            }
        }
        return names;
    }

    private boolean holds(int fact) {
        return state[variables.variableOf(fact)] == fact;
    }

    private void set(int fact) {
        state[variables.variableOf(fact)] = fact;
    }

    private int layerOf(int fact) {
        return variables.get(variables.variableOf(fact)).axiomLayer();
    }

    private static void append(Map<Integer, IntList> lists, int key, int item) {
        IntList list = lists.get(key);
        if (list == null) {
            list = new IntArrayList();
            lists.put(key, list);
        }
        list.add(item);
    }
}
