package io.highwater.internal.planning.grounding.diagnosis;

import io.highwater.internal.planning.grounding.reachability.Join;
import io.highwater.internal.planning.grounding.reachability.Query;
import io.highwater.internal.planning.grounding.reachability.Reachability;
import io.highwater.internal.planning.grounding.reachability.Reached;
import io.highwater.internal.planning.grounding.reachability.RelaxedConditions;
import io.highwater.internal.planning.grounding.reachability.Workload;
import io.highwater.internal.planning.pddl.rewriting.SignRelaxation;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.StaticFunction;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What counts as true in an explanation. One thread uses an instance. */
public final class World {
    /** The most parts of a goal that are looked at. */
    private static final int MOST_PARTS = 200_000;

    final LiftedTask task;
    final SignRelaxation numbers;

    /** Whether it is all that can be reached from a state, and not just that state. */
    final boolean isRelaxed;

    /** How a condition is put for the reached atoms. */
    private final UnaryOperator<Condition> translation;

    private final Reached reached;
    private final RelaxedConditions conditions;
    private final IdentityHashMap<Condition, Condition> translated = new IdentityHashMap<>();

    // The predicates that some effect or rule adds, and that some deletes.
    private final BitSet added = new BitSet();
    private final BitSet deleted = new BitSet();

    private World(
            LiftedTask task,
            SignRelaxation numbers,
            Reached reached,
            RelaxedConditions conditions,
            boolean isRelaxed,
            UnaryOperator<Condition> translation) {
        this.translation = translation;
        this.task = task;
        this.numbers = numbers;
        this.reached = reached;
        this.conditions = conditions;
        this.isRelaxed = isRelaxed;
        for (Action action : task.actions()) {
            for (Effect effect : action.effects()) {
                for (Literal literal : effect.literals()) {
                    (literal.positive() ? added : deleted)
                            .set(literal.predicate().id());
                }
            }
        }
        for (DerivedRule rule : task.rules()) {
            added.set(rule.head().predicate().id());
            deleted.set(rule.head().predicate().id());
        }
    }

    /** What grounding has reached of a classical task. */
    public static World reachedBy(LiftedTask task, Reached reached, RelaxedConditions conditions) {
        return new World(
                task, new SignRelaxation(task, List.of()), reached, conditions, true, UnaryOperator.identity());
    }

    /** One state, given by its atoms, the derived ones included, and the values of each fluent. */
    public static World ofState(LiftedTask task, List<Literal> atoms, List<StaticFunction> values) {
        // Without actions, every atom is there for good, and so the relaxation is exact.
        LiftedTask still = new LiftedTask(
                task.objects(),
                task.predicates(),
                task.layers(),
                List.of(),
                List.of(),
                atoms,
                Condition.always(),
                List.of(),
                false,
                null);
        Reached reached = new Reached(still, new Workload(still, Workload.UNWATCHED));
        SignRelaxation numbers = new SignRelaxation(task, values);
        return new World(task, numbers, reached, new RelaxedConditions(reached), false, numbers::freeze);
    }

    /** All that can be reached from such a state, or null if finding it takes more than a {@linkplain Workload#size size}. */
    public static @Nullable World reachableFrom(
            LiftedTask task, List<Literal> atoms, List<StaticFunction> values, long mostSize) {
        SignRelaxation numbers = new SignRelaxation(task, values);
        LiftedTask relaxed = numbers.from(atoms.stream()
                .filter(atom -> !task.isDerived(atom.predicate().id()))
                .toList());
        Reached reached = new Reached(relaxed, new Workload(relaxed, new Limit(mostSize)));
        RelaxedConditions conditions = new RelaxedConditions(reached);
        try {
            Reachability.explore(relaxed, reached, conditions);
        } catch (Limit.Passed e) {
            return null;
        }
        reached.workload().begin(reached.workload().goal());
        return new World(task, numbers, reached, conditions, true, numbers::relax);
    }

    /** Ends an exploration that has grown too large. What follows it is counted to the goal, and has its own limits. */
    private record Limit(long mostSize) implements Workload.Observer {
        private static final class Passed extends RuntimeException {
            private static final long serialVersionUID = 1L;
        }

        @Override
        public void review(Workload workload, int schema) {
            long size = 0;
            for (int each = 0; each < workload.goal(); each++) {
                size += workload.size(each);
            }
            if (schema != workload.goal() && size > mostSize) {
                throw new Passed();
            }
        }
    }

    /** Whether a condition holds; its free variables must be bound. */
    public boolean holds(Condition condition, int[] binding) {
        return conditions.holds(translated.computeIfAbsent(condition, translation), binding.clone());
    }

    /** A join whose answers include all the bindings of some variables that satisfy a condition. */
    Join join(List<Variable> variables, Condition condition, int[] binding) {
        Join join = new Join(new Query(variables, condition, reached));
        join.start(binding);
        return join;
    }

    /** Whether nothing can make a condition true if it is false. Compound ones do not count. */
    boolean isFixed(Condition condition) {
        if (condition instanceof Literal literal) {
            return !(literal.positive() ? added : deleted)
                    .get(literal.predicate().id());
        }
        return condition instanceof Condition.Check;
    }

    /** The parts of the goal: its conjuncts, and a "for all" for each binding that the facts which never change leave. */
    public List<Need> goalParts() {
        List<Need> parts = new ArrayList<>();
        addParts(task.goal(), Terms.emptyBinding(task.goalVariables()), parts);
        return parts;
    }

    private void addParts(Condition goal, int[] binding, List<Need> parts) {
        for (Condition part : goal.conjuncts()) {
            if (!(part instanceof Exists universal) || universal.positive()) {
                parts.add(new Need(this, part, task.goalVariables(), binding));
                continue;
            }
            List<Condition> range = new ArrayList<>();
            List<Condition> faults = new ArrayList<>();
            for (Condition conjunct : universal.body().conjuncts()) {
                (isFixed(conjunct) && isFixed(conjunct.negated()) ? range : faults).add(conjunct);
            }
            Condition required = (faults.isEmpty() ? universal.body() : Condition.junction(true, faults)).negated();
            int[] extended = binding.clone();
            for (Join join = join(universal.variables(), new Junction(true, range), extended);
                    parts.size() < MOST_PARTS && join.next(); ) {
                addParts(required, extended, parts);
            }
        }
    }
}
