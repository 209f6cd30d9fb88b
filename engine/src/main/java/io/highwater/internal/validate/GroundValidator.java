package io.highwater.internal.validate;

import io.highwater.internal.plan.Plan;
import io.highwater.internal.task.Operators;
import io.highwater.internal.task.Task;
import io.highwater.internal.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Checks a plan against a ground task. Of several operators with a step's name, the cheapest applicable one counts. */
public final class GroundValidator {
    private final Task task;
    private final Variables variables;
    /** The fact that holds for each variable. */
    private final int[] state;
    /** The axioms of each layer, in ascending order of layers. */
    private final java.util.SortedMap<Integer, IntList> layers = new java.util.TreeMap<>();
    /** For a derived fact, the axioms of its own layer that ask for it. */
    private final Map<Integer, IntList> dependents = new HashMap<>();

    private GroundValidator(Task task) {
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

    public static Verdict validate(Task task, Plan plan) {
        return new GroundValidator(task).run(plan);
    }

    private Verdict run(Plan plan) {
        Operators operators = task.operators();
        Map<String, IntList> named = operatorsNamedIn(plan);
        long cost = 0;
        for (int index = 0; index < plan.steps().size(); index++) {
            IntList candidates = Objects.requireNonNull(named.get(plan.steps().get(index).name()));
            if (candidates.isEmpty()) {
                return Verdict.failedStep(plan, index, "the task has no such operator");
            }
            int chosen = -1;
            for (int i = 0; i < candidates.size(); i++) {
                int operator = candidates.getInt(i);
                if (isApplicable(operators, operator) && (chosen < 0 || operators.cost(operator) < operators.cost(chosen))) {
                    chosen = operator;
                }
            }
            if (chosen < 0) {
                IntList required = new IntArrayList();
                int first = candidates.getInt(0);
                for (int i = operators.firstPrecondition(first); i < operators.firstPrecondition(first + 1); i++) {
                    required.add(operators.precondition(i));
                }
                return Verdict.failedStep(plan, index, Verdict.unmetPreconditions(unmet(required)));
            }
            apply(chosen);
            cost += operators.cost(chosen);
        }
        List<String> unmet = unmet(task.goal());
        return unmet.isEmpty() ? Verdict.accepted(cost, plan) : Verdict.unmetGoals(plan, unmet);
    }

    private Map<String, IntList> operatorsNamedIn(Plan plan) {
        Map<String, IntList> named = new HashMap<>();
        for (Plan.Step step : plan.steps()) {
            named.put(step.name(), new IntArrayList());
        }
        for (int operator = 0; operator < task.operators().count(); operator++) {
            String name = task.operators().name(operator);
            IntList same = named.get(isNormal(name) ? name : Plan.Step.of(name, 0).name());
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

    private void apply(int operator) {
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
