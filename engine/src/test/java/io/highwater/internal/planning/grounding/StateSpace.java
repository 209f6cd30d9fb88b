package io.highwater.internal.planning.grounding;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All reachable states of a ground task, by a plain breadth-first search. */
public final class StateSpace {
    private final SasTask task;
    private final Variables variables;
    private final Map<IntArrayList, Trail> paths = new LinkedHashMap<>();

    private record Trail(@Nullable Trail before, int operator) {}

    public StateSpace(SasTask task) {
        this.task = task;
        variables = task.variables();
        Deque<IntArrayList> open = new ArrayDeque<>(List.of(derive(new IntArrayList(task.initialFacts()))));
        paths.put(open.element(), new Trail(null, -1));
        Operators operators = task.operators();
        while (!open.isEmpty()) {
            IntArrayList state = open.remove();
            for (int operator = 0; operator < operators.count(); operator++) {
                if (isApplicable(operators, operator, state)) {
                    IntArrayList next = derive(apply(operator, state));
                    if (paths.putIfAbsent(next, new Trail(paths.get(state), operator)) == null) {
                        open.add(next);
                    }
                }
            }
        }
    }

    public Set<IntArrayList> states() {
        return paths.keySet();
    }

    public boolean isGoal(IntList state) {
        return state.containsAll(task.goal());
    }

    /** The shortest way to a state. */
    public List<String> pathTo(IntArrayList state) {
        List<String> names = new ArrayList<>();
        for (Trail path = paths.get(state); path.before() != null; path = path.before()) {
            names.add(0, task.operators().name(path.operator()));
        }
        return names;
    }

    public @Nullable List<String> shortestPlan() {
        return states().stream()
                .filter(this::isGoal)
                .findFirst()
                .map(this::pathTo)
                .orElse(null);
    }

    private boolean holds(int fact, IntList state) {
        return state.getInt(variables.variableOf(fact)) == fact;
    }

    private boolean isApplicable(Operators table, int entry, IntList state) {
        int i = table.firstPrecondition(entry);
        while (i < table.firstPrecondition(entry + 1) && holds(table.precondition(i), state)) {
            i++;
        }
        return i == table.firstPrecondition(entry + 1);
    }

    private IntArrayList apply(int operator, IntList state) {
        Operators operators = task.operators();
        IntArrayList next = new IntArrayList(state);
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            int i = operators.firstCondition(effect);
            while (i < operators.firstCondition(effect + 1) && holds(operators.condition(i), state)) {
                i++;
            }
            if (i == operators.firstCondition(effect + 1)) {
                next.set(variables.variableOf(operators.effect(effect)), operators.effect(effect));
            }
        }
        return next;
    }

    private IntArrayList derive(IntArrayList state) {
        int top = Variables.PRIMARY;
        for (int variable = 0; variable < variables.count(); variable++) {
            if (variables.isDerived(variable)) {
                state.set(variable, task.initialFacts().getInt(variable));
                top = Math.max(top, variables.get(variable).axiomLayer());
            }
        }
        Operators axioms = task.axioms();
        for (int layer = 0; layer <= top; layer++) {
            boolean changed = true;
            while (changed) {
                changed = false;
                for (int axiom = 0; axiom < axioms.count(); axiom++) {
                    int head = axioms.effect(axioms.firstEffect(axiom));
                    int variable = variables.variableOf(head);
                    if (variables.get(variable).axiomLayer() == layer && isApplicable(axioms, axiom, state)) {
                        changed |= state.set(variable, head) != head;
                    }
                }
            }
        }
        return state;
    }
}
