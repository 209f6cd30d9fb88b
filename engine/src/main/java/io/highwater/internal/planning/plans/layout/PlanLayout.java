package io.highwater.internal.planning.plans.layout;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Type;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.GroundValidator;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.plans.validation.Verdict;
import io.highwater.internal.planning.sas.task.SasTask;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A plan in time, with all that a picture of it shows.
 *
 * @param isTemporal false if the steps are laid out by their dependencies, and take 1 each
 * @param kinds the objects that the plan names, by each type or static predicate of one argument. The likeliest agents come first
 */
public record PlanLayout(
        Verdict verdict, boolean isTemporal, List<Bar> bars, List<Curve> curves, Map<String, List<String>> kinds) {
    /** The values of a number, as pairs of a time and the value from then on. */
    public record Curve(String number, DoubleList points) {}

    public static PlanLayout of(LiftedTask task, WrittenPlan plan) throws InputException {
        Curves curves = new Curves();
        Verdict verdict = LiftedValidator.validate(task, plan, curves);
        List<Bar> bars = Bars.of(task, plan);
        boolean isTemporal = task.timing() != null && plan.steps().stream().allMatch(step -> step.time() != null);
        return new PlanLayout(verdict, isTemporal, bars, curves.along(bars), kindsOf(task, bars));
    }

    public static PlanLayout of(SasTask task, WrittenPlan plan) {
        return new PlanLayout(GroundValidator.validate(task, plan), false, Bars.of(task, plan), List.of(), Map.of());
    }

    private static Map<String, List<String>> kindsOf(LiftedTask task, List<Bar> bars) {
        Set<String> named = new HashSet<>();
        bars.forEach(bar -> named.addAll(bar.arguments()));
        Map<String, Set<String>> kinds = new LinkedHashMap<>();
        for (Action action : task.actions()) {
            for (Variable parameter : action.parameters()) {
                Type type = parameter.type();
                kinds.computeIfAbsent(
                        type.name(),
                        absent -> IntStream.range(0, type.size())
                                .mapToObj(i -> task.objects().get(type.object(i)))
                                .collect(Collectors.toCollection(LinkedHashSet::new)));
            }
        }
        BitSet changing = task.changingPredicates();
        for (Condition.Literal atom : task.initialAtoms()) {
            if (atom.terms().length == 1 && !changing.get(atom.predicate().id())) {
                kinds.computeIfAbsent(atom.predicate().name(), absent -> new LinkedHashSet<>())
                        .add(task.objects().get(atom.terms()[0]));
            }
        }
        kinds.values().forEach(objects -> objects.retainAll(named));
        kinds.values().removeIf(Set::isEmpty);
        Map<String, Long> scores = new HashMap<>();
        kinds.forEach((kind, objects) -> scores.put(kind, likeness(objects, bars)));
        Map<String, List<String>> sorted = new LinkedHashMap<>();
        kinds.keySet().stream()
                .sorted(Comparator.comparing(scores::get, Comparator.reverseOrder()))
                .forEach(kind -> sorted.put(kind, List.copyOf(Objects.requireNonNull(kinds.get(kind)))));
        return sorted;
    }

    /** How much some objects look like the agents: most steps name exactly one of them, and they are few but more than one. */
    private static long likeness(Set<String> objects, List<Bar> bars) {
        long steps = bars.stream()
                .filter(bar ->
                        bar.arguments().stream().filter(objects::contains).count() == 1)
                .count();
        return (objects.size() > 1 ? 4 : 1) * steps - objects.size();
    }

    /** The critical path, from its first step to its last. Of a step's two causes it follows the nearer. */
    public IntList criticalPath() {
        int step = Bar.TIMED_LITERAL;
        for (int other = 0; other < bars.size(); other++) {
            step = step == Bar.TIMED_LITERAL
                            || bars.get(other).end() > bars.get(step).end()
                    ? other
                    : step;
        }
        IntLinkedOpenHashSet path = new IntLinkedOpenHashSet();
        while (step != Bar.TIMED_LITERAL && path.addAndMoveToFirst(step)) {
            Bar bar = bars.get(step);
            Bar.Cause first = bar.startCause();
            Bar.Cause last = bar.endCause();
            double gap = first == null ? bar.start() : bar.start() - first.time();
            Bar.Cause cause =
                    last != null && !path.contains(last.step()) && bar.end() - last.time() < gap ? last : first;
            step = cause == null || path.contains(cause.step()) ? Bar.TIMED_LITERAL : cause.step();
        }
        return new IntArrayList(path);
    }
}
