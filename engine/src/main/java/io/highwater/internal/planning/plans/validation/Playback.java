package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Metric;
import io.highwater.internal.planning.pddl.task.Numbers;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.StaticFunction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A state of a PDDL task that steps can be applied to, and that can be looked at, for an explanation. One thread uses an instance. */
public final class Playback {
    private final LiftedValidator validator;

    /** Starts at the initial state. */
    public Playback(LiftedTask written) {
        validator = new LiftedValidator(written);
    }

    /** The task that the atoms belong to. Derived predicates with very many atoms are replaced in it. */
    public LiftedTask task() {
        return validator.task;
    }

    /** The true atoms, the derived ones included. */
    public List<Literal> atoms() throws InputException {
        List<Literal> atoms = new ArrayList<>();
        try {
            for (DerivedRule rule : task().rules()) {
                validator.derivation.refresh(rule.head());
            }
        } catch (ErrorBounds.Undecided e) {
            throw LiftedValidator.unsupported(e);
        }
        for (Predicate predicate : task().predicates()) {
            Relation relation = validator.state.relation(predicate.id());
            for (int row = 0; row < relation.size(); row++) {
                if (validator.state.holds(predicate.id(), row)) {
                    atoms.add(new Literal(predicate, relation.tuple(row), true));
                }
            }
        }
        return atoms;
    }

    /** For each fluent, its values. A counter has only those that are given or changed. */
    public List<StaticFunction> values() {
        Numbers numbers = task().numbers();
        FluentValues values = validator.state.values;
        return numbers == null || values == null
                ? List.of()
                : numbers.fluents().stream().map(values::snapshot).toList();
    }

    /** Why the metric has no value in the state, or null if it has one or there is none. */
    public @Nullable String whyMetricIsUndefined() {
        Metric metric = task().metric();
        int[] noBinding = {};
        return metric == null || metric.expression().value(noBinding, validator.state.values) != null
                ? null
                : new ConditionPrinter(task(), List.of(), noBinding)
                        .whyUndefined(metric.expression(), validator.state.values);
    }

    /** Why a step's effects fail in the state, whatever its precondition, or null if they do not. */
    public @Nullable String faultOf(String step) {
        Transition transition = validator.transition(step);
        try {
            return transition == null ? null : transition.prepareEffects();
        } catch (ErrorBounds.Undecided e) {
            return null;
        }
    }

    /** Applies steps, which may have placeholders, up to the first that fails. Returns those applied, with all their objects. */
    public List<String> advance(List<String> steps) throws InputException {
        return validator.applyAll(steps);
    }
}
