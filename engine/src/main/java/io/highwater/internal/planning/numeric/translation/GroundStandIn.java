package io.highwater.internal.planning.numeric.translation;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One atom of a {@link StandIn}.
 *
 * @param objectNames those of the whole task
 */
record GroundStandIn(StandIn meaning, IntList arguments, List<String> objectNames) implements Supplier<String> {
    private static final String START = "Atom " + StandIns.PREFIX;

    /** Reads the name of a ground task's fact, such as {@code Atom ;3(a, b)}. Returns null unless it is a stand-in. */
    static @Nullable GroundStandIn parse(String fact, StandIns standIns, Map<String, Integer> objects) {
        if (!fact.startsWith(START)) {
            return null;
        }
        int opening = fact.indexOf('(');
        IntList arguments = new IntArrayList();
        for (int from = opening + 1; from < fact.length() - 1; ) {
            int comma = fact.indexOf(", ", from);
            int to = comma < 0 ? fact.length() - 1 : comma;
            arguments.add((int) requireNonNull(objects.get(fact.substring(from, to))));
            from = to + 2;
        }
        StandIn meaning = standIns.meaning(fact.substring(START.length() - StandIns.PREFIX.length(), opening));
        return new GroundStandIn(meaning, arguments, standIns.task().objects());
    }

    /** The comparison that it stands for, as PDDL. */
    @Override
    public String get() {
        StandIn.ForComparison test = (StandIn.ForComparison) meaning;
        IntIterator objects = arguments.iterator();
        IntFunction<String> names = term -> objectNames.get(objects.nextInt());
        return test.relation().text(test.left().text(names), test.right().text(names));
    }
}
