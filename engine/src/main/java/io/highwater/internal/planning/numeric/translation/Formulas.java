package io.highwater.internal.planning.numeric.translation;

import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.Linear;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the fluents that operators change, and grounds quantities into formulas over them. Any other function is a
 * constant. A quantity's terms get their objects one after another, from an iterator.
 */
final class Formulas {

    private static final int[] NO_BINDING = {};

    private final Map<IntList, Integer> fluents = new HashMap<>();
    private final List<@Nullable Rational> initialValues = new ArrayList<>();
    private final BitSet initiallyUndefined = new BitSet();
    private final BitSet neverDefined;

    /** {@code neverDefined} has the fluents, as an earlier instance numbered them, that are known never to have a value. */
    Formulas(BitSet neverDefined) {
        this.neverDefined = neverDefined;
        initialValues.add(Rational.ZERO);
    }

    List<@Nullable Rational> initialValues() {
        return initialValues;
    }

    /** The number of the fluent that an effect changes. Call it for all effects before any quantity is ground. */
    int target(Quantity.Reading reading, IntIterator objects) {
        int[] arguments = take(reading.terms().length, objects);
        Integer known = fluents.putIfAbsent(key(reading, arguments), initialValues.size());
        if (known != null) {
            return known;
        }
        Rational initial = reading.fluent().initialValue(arguments, NO_BINDING);
        initiallyUndefined.set(initialValues.size(), initial == null);
        initialValues.add(initial);
        return initialValues.size() - 1;
    }

    Formula ground(Quantity quantity, IntIterator objects) {
        if (quantity instanceof Quantity.Operation operation) {
            Formula left = ground(operation.left(), objects);
            return Formula.of(operation.operator(), left, ground(operation.right(), objects));
        }
        if (quantity instanceof Quantity.Reading reading) {
            int[] arguments = take(reading.terms().length, objects);
            Integer fluent = fluents.get(key(reading, arguments));
            return fluent != null ? read(fluent) : constant(reading.fluent().initialValue(arguments, NO_BINDING));
        }
        if (quantity instanceof Quantity.Lookup lookup) {
            return constant(
                    new Quantity.Lookup(lookup.function(), take(lookup.terms().length, objects)).value(NO_BINDING));
        }
        return quantity instanceof Quantity.Constant written
                ? constant(written.number())
                : new Formula.Read(NumericTask.STEPS);
    }

    Formula read(int fluent) {
        return neverDefined.get(fluent) ? Formula.undefined() : new Formula.Read(fluent);
    }

    /** Grounds a quantity whose terms are objects. */
    Formula ground(Quantity quantity) {
        IntArrayList objects = new IntArrayList();
        StandIns.describe(quantity, objects);
        return ground(quantity, objects.iterator());
    }

    /** The formula's linear form, without the terms that cannot matter, or null if it has none. */
    @Nullable
    Linear linear(Formula formula) {
        Linear linear = Linear.of(formula);
        return linear == null ? null : linear.withoutZerosExcept(initiallyUndefined);
    }

    /** The same function, as its linear form if it has one. */
    Formula simplified(Formula formula) {
        Linear linear = formula instanceof Formula.Operation ? linear(formula) : null;
        return linear == null ? formula : linear.formula();
    }

    private static Formula constant(@Nullable Rational value) {
        return value == null ? Formula.undefined() : new Formula.Constant(value);
    }

    private static IntList key(Quantity.Reading reading, int[] arguments) {
        IntList key = new IntArrayList(arguments);
        key.add(reading.fluent().id());
        return key;
    }

    private static int[] take(int count, IntIterator objects) {
        int[] taken = new int[count];
        for (int i = 0; i < count; i++) {
            taken[i] = objects.nextInt();
        }
        return taken;
    }
}
