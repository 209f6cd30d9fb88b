package io.highwater.internal.planning.plans.layout;

import io.highwater.internal.planning.plans.validation.ChangeListener;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Collects how a plan changes the numbers, and puts the changes at the times of their steps. */
final class Curves implements ChangeListener {
    private record Change(
            int step, @Nullable Rational time, @Nullable Rational before, Rational after, boolean adds) {}

    private final SortedMap<String, List<Change>> changes = new TreeMap<>();

    @Override
    public void onChange(
            int step, @Nullable Rational time, String number, @Nullable Rational before, Rational after, boolean adds) {
        changes.computeIfAbsent(number, absent -> new ArrayList<>()).add(new Change(step, time, before, after, adds));
    }

    /** Increases and decreases may be in another order than in the plan, since they do not depend on each other. */
    List<PlanLayout.Curve> along(List<Bar> bars) {
        List<PlanLayout.Curve> curves = new ArrayList<>();
        ToDoubleFunction<Change> timeOf = change -> change.time() != null
                ? change.time().doubleValue()
                : bars.get(change.step()).end();
        changes.forEach((number, own) -> {
            Rational value = own.get(0).before();
            DoubleList points = value == null ? new DoubleArrayList() : DoubleArrayList.of(0, value.doubleValue());
            own.sort(Comparator.comparingDouble(timeOf));
            for (Change change : own) {
                value = change.adds() && value != null && change.before() != null
                        ? value.plus(change.after().minus(change.before()))
                        : change.after();
                points.add(timeOf.applyAsDouble(change));
                points.add(value.doubleValue());
            }
            curves.add(new PlanLayout.Curve(number, points));
        });
        return curves;
    }
}
