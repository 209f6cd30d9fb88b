package io.highwater.internal.planning.classical.pruning;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/** The states of a small task, by the plain definitions. */
public record ExplicitSpace(SasTask task) {
    static final long NO_PLAN = Long.MAX_VALUE;

    public int[] initial() {
        return derive(task.initialFacts().toIntArray());
    }

    public boolean isGoal(int[] state) {
        return task.goal().intStream().allMatch(fact -> holds(fact, state));
    }

    public IntArrayList applicable(int[] state) {
        IntArrayList applicable = new IntArrayList();
        for (int operator = 0; operator < task.operators().count(); operator++) {
            if (applies(task.operators(), operator, state)) {
                applicable.add(operator);
            }
        }
        return applicable;
    }

    public int[] successor(int[] state, int operator) {
        Operators operators = task.operators();
        int[] next = state.clone();
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            boolean fires = true;
            for (int i = operators.firstCondition(effect); i < operators.firstCondition(effect + 1); i++) {
                fires &= holds(operators.condition(i), state);
            }
            if (fires) {
                next[task.variables().variableOf(operators.effect(effect))] = operators.effect(effect);
            }
        }
        return derive(next);
    }

    public List<int[]> reachable() {
        List<int[]> states = new ArrayList<>(List.of(initial()));
        Set<IntArrayList> seen = new HashSet<>(Set.of(IntArrayList.wrap(initial())));
        for (int i = 0; i < states.size(); i++) {
            for (int operator : applicable(states.get(i))) {
                int[] next = successor(states.get(i), operator);
                if (seen.add(IntArrayList.wrap(next))) {
                    states.add(next);
                }
            }
        }
        return states;
    }

    /** The reachable states from which a goal can be reached. */
    public Set<IntArrayList> alive() {
        Map<IntArrayList, List<int[]>> parents = new HashMap<>();
        List<int[]> open = new ArrayList<>();
        for (int[] state : reachable()) {
            for (int operator : applicable(state)) {
                parents.computeIfAbsent(IntArrayList.wrap(successor(state, operator)), key -> new ArrayList<>())
                        .add(state);
            }
            if (isGoal(state)) {
                open.add(state);
            }
        }
        Set<IntArrayList> alive = new HashSet<>();
        while (!open.isEmpty()) {
            IntArrayList state = IntArrayList.wrap(open.remove(open.size() - 1));
            if (alive.add(state)) {
                open.addAll(parents.getOrDefault(state, List.of()));
            }
        }
        return alive;
    }

    /** Dijkstra's search. */
    public long cheapestPlan() {
        record Node(IntArrayList state, long cost) {}
        PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingLong(Node::cost));
        Set<IntArrayList> closed = new HashSet<>();
        open.add(new Node(IntArrayList.wrap(initial()), 0));
        while (!open.isEmpty()) {
            Node node = open.poll();
            int[] state = node.state().elements();
            if (isGoal(state)) {
                return node.cost();
            }
            if (closed.add(node.state())) {
                for (int operator : applicable(state)) {
                    long cost = node.cost() + task.operators().cost(operator);
                    open.add(new Node(IntArrayList.wrap(successor(state, operator)), cost));
                }
            }
        }
        return NO_PLAN;
    }

    public int[] derive(int[] state) {
        Variables variables = task.variables();
        Operators axioms = task.axioms();
        int lastLayer = Variables.PRIMARY;
        for (int variable = 0; variable < state.length; variable++) {
            if (variables.isDerived(variable)) {
                state[variable] = task.initialFacts().getInt(variable);
                lastLayer = Math.max(lastLayer, variables.get(variable).axiomLayer());
            }
        }
        for (int layer = 0; layer <= lastLayer; layer++) {
            for (boolean changed = true; changed; ) {
                changed = false;
                for (int axiom = 0; axiom < axioms.count(); axiom++) {
                    int head = axioms.effect(axioms.firstEffect(axiom));
                    int variable = variables.variableOf(head);
                    if (variables.get(variable).axiomLayer() == layer
                            && state[variable] != head
                            && applies(axioms, axiom, state)) {
                        state[variable] = head;
                        changed = true;
                    }
                }
            }
        }
        return state;
    }

    private boolean applies(Operators operators, int operator, int[] state) {
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            if (!holds(operators.precondition(i), state)) {
                return false;
            }
        }
        return true;
    }

    private boolean holds(int fact, int[] state) {
        return state[task.variables().variableOf(fact)] == fact;
    }
}
