package io.highwater.internal.planning.classical.heuristics;

import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** h_add, h_max and FF straight from their definitions, for tasks without axioms. FF needs positive costs. */
public final class TextbookRelaxation {
    private static final long INFINITE = Long.MAX_VALUE / 1024;

    private record Achiever(int operator, int cost, Set<Integer> preconditions, int effect) {}

    private final SasTask task;
    private final List<Achiever> achievers = new ArrayList<>();

    public TextbookRelaxation(SasTask task, boolean realCosts) {
        this.task = task;
        Operators table = task.operators();
        for (int o = 0; o < table.count(); o++) {
            for (int e = table.firstEffect(o); e < table.firstEffect(o + 1); e++) {
                Set<Integer> preconditions = new TreeSet<>();
                IntStream.range(table.firstPrecondition(o), table.firstPrecondition(o + 1))
                        .forEach(i -> preconditions.add(table.precondition(i)));
                IntStream.range(table.firstCondition(e), table.firstCondition(e + 1))
                        .forEach(i -> preconditions.add(table.condition(i)));
                achievers.add(new Achiever(o, realCosts ? table.cost(o) : 1, preconditions, table.effect(e)));
            }
        }
    }

    public int h(HeuristicKind heuristic, int[] facts) {
        boolean additive = heuristic != HeuristicKind.MAX;
        long[] costs = new long[task.variables().factCount()];
        Arrays.fill(costs, INFINITE);
        Arrays.stream(facts).forEach(fact -> costs[fact] = 0);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Achiever achiever : achievers) {
                long cost = achiever.cost() + combine(achiever.preconditions(), costs, additive);
                changed |= cost < costs[achiever.effect()];
                costs[achiever.effect()] = Math.min(costs[achiever.effect()], cost);
            }
        }
        long h = combine(new TreeSet<>(task.goal()), costs, additive);
        if (h >= INFINITE) {
            return Evaluator.DEAD_END;
        }
        if (heuristic != HeuristicKind.FF) {
            return (int) h;
        }
        Set<Achiever> plan = new HashSet<>();
        task.goal().forEach(fact -> support(fact, costs, plan));
        return plan.stream()
                .map(achiever -> List.of(achiever.operator(), achiever.cost()))
                .distinct()
                .mapToInt(pair -> pair.get(1))
                .sum();
    }

    private void support(int fact, long[] costs, Set<Achiever> plan) {
        if (costs[fact] > 0) {
            Achiever supporter = achievers.stream()
                    .filter(a ->
                            a.effect() == fact && a.cost() + combine(a.preconditions(), costs, true) == costs[fact])
                    .findFirst()
                    .orElseThrow();
            plan.add(supporter);
            supporter.preconditions().forEach(precondition -> support(precondition, costs, plan));
        }
    }

    private static long combine(Set<Integer> facts, long[] costs, boolean additive) {
        return facts.stream().mapToLong(fact -> costs[fact]).reduce(0, additive ? Long::sum : Math::max);
    }
}
