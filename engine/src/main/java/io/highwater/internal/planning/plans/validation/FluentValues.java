package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.pddl.task.Fluent;
import io.highwater.internal.planning.pddl.task.Quantity.Reading;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.StaticFunction;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Valuation;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The numbers of a state, exact unless they have an error. It stores only the values that steps have changed. */
final class FluentValues implements Valuation {
    private final Map<IntList, Rational> changed = new HashMap<>();
    private int steps;

    /** Null unless the plan is temporal. */
    @Nullable
    Rational makespan;

    Rational duration = Rational.ZERO;

    final ErrorBounds errors = new ErrorBounds(this);

    /** What tells one value from all others: the number of its function or predicate, and then its objects. */
    static IntList key(int id, int[] terms, int[] binding) {
        IntList key = new IntArrayList(terms.length + 1);
        key.add(id);
        for (int term : terms) {
            key.add(Terms.value(term, binding));
        }
        return key;
    }

    static IntList key(Reading reading, int[] binding) {
        return key(reading.fluent().id(), reading.terms(), binding);
    }

    @Override
    public @Nullable Rational value(Reading reading, int[] binding) {
        Rational value = changed.get(key(reading, binding));
        return value != null ? value : reading.fluent().initialValue(reading.terms(), binding);
    }

    int steps() {
        return steps;
    }

    @Override
    public Rational totalTime() {
        return makespan == null ? Rational.of(steps) : makespan;
    }

    @Override
    public Rational duration() {
        return duration;
    }

    void set(Reading reading, int[] binding, Rational value) {
        changed.put(key(reading, binding), value);
    }

    void countStep() {
        steps++;
    }

    /** A copy of a fluent's present values. */
    StaticFunction snapshot(Fluent fluent) {
        Relation initial = fluent.initial().arguments();
        Relation arguments = new Relation(initial.arity());
        List<Rational> present = new ArrayList<>(fluent.initial().values());
        for (int row = 0; row < initial.size(); row++) {
            arguments.append(initial.tuple(row), new int[0]);
        }
        changed.forEach((key, value) -> {
            if (key.getInt(0) == fluent.id()) {
                int row = arguments.add(key.subList(1, key.size()).toIntArray(), new int[0]);
                if (row == present.size()) {
                    present.add(value);
                } else {
                    present.set(row, value);
                }
            }
        });
        return new StaticFunction(fluent.name(), arguments, present);
    }
}
