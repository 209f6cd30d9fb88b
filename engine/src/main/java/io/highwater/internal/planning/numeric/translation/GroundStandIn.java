package io.highwater.internal.planning.numeric.translation;

import io.highwater.internal.planning.pddl.task.Condition.Literal;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One atom of a {@link StandIn}.
 *
 * @param objectNames those of the whole task
 */
record GroundStandIn(StandIn meaning, IntList arguments, List<String> objectNames) implements Supplier<String> {
    /** The stand-in that a ground atom is, or null if it is an ordinary atom. */
    static @Nullable GroundStandIn of(@Nullable Literal atom, StandIns standIns) {
        if (atom == null || !atom.predicate().name().startsWith(StandIns.PREFIX)) {
            return null;
        }
        return new GroundStandIn(
                standIns.meaning(atom.predicate().name()),
                IntList.of(atom.terms()),
                standIns.task().objects());
    }

    /** The comparison that it stands for, as PDDL. */
    @Override
    public String get() {
        StandIn.ForComparison test = (StandIn.ForComparison) meaning;
        IntIterator objects = arguments.iterator();
        IntFunction<String> names = term -> objectNames.get(objects.nextInt());
        return test.relation().text(test.left().briefText(names), test.right().briefText(names));
    }
}
