package io.highwater.internal.planning.grounding.reachability;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Type;
import io.highwater.internal.planning.pddl.task.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One level of a join: a cursor over the ways to extend a binding, with the filters that can then be checked. */
abstract class JoinStep {
    Condition[] filters = {};

    void addFilter(Condition filter) {
        filters = Arrays.copyOf(filters, filters.length + 1);
        filters[filters.length - 1] = filter;
    }

    /** Starts over; pattern {@code p} is limited to the rows from {@code low[p]} up to {@code high[p]}. */
    abstract void open(int[] binding, int[] low, int[] high);

    /** Moves to the next extension, if there is one. */
    abstract boolean advance(int[] binding);

    /** The slots of the variables that it binds, perhaps repeated. */
    int[] slots() {
        return new int[0];
    }

    /** Succeeds once and binds nothing; it carries the filters that need no variable of the join. */
    static final class Once extends JoinStep {
        private boolean unused;

        @Override
        void open(int[] binding, int[] low, int[] high) {
            unused = true;
        }

        @Override
        boolean advance(int[] binding) {
            boolean first = unused;
            unused = false;
            return first;
        }
    }

    /** Runs a variable through its type, or gives it the value of a term that it must equal. */
    static final class Assign extends JoinStep {
        private final Variable variable;
        private final int source;
        private int next;

        /** Gives the variable the value of {@code source}, or each object of its type if that is its own term. */
        Assign(Variable variable, int source) {
            this.variable = variable;
            this.source = source;
        }

        @Override
        int[] slots() {
            return new int[] {variable.slot()};
        }

        @Override
        void open(int[] binding, int[] low, int[] high) {
            next = 0;
        }

        @Override
        boolean advance(int[] binding) {
            if (source != variable.term()) {
                binding[variable.slot()] = Terms.value(source, binding);
                return next++ == 0 && variable.type().contains(binding[variable.slot()]);
            }
            if (next == variable.type().size()) {
                return false;
            }
            binding[variable.slot()] = variable.type().object(next++);
            return true;
        }
    }

    /** Walks the rows of a pattern's relation that agree with what is bound, and binds the rest. */
    static final class Match extends JoinStep {
        final int pattern;
        private final Relation relation;
        private final Relation.@Nullable Index index;
        private final int[] key;
        private final int[] freeColumns;
        private final int[] freeSlots;
        /** The type of the variable in each free column; null where it repeats an earlier column. */
        private final @Nullable Type[] freeTypes;

        /** The row that the binding was last extended by. */
        int matched;

        private int row;
        private int lowest;
        private int limit;

        /** Takes the variables that it binds out of {@code unbound}, which holds them by slot. */
        Match(int pattern, Query.Pattern source, Map<Integer, Variable> unbound) {
            this.pattern = pattern;
            relation = source.relation();
            int[] terms = source.terms();
            IntArrayList keyColumns = new IntArrayList();
            IntArrayList keyTerms = new IntArrayList();
            IntArrayList free = new IntArrayList();
            for (int column = 0; column < terms.length; column++) {
                if (unbound.containsKey(Terms.slotOf(terms[column]))) {
                    free.add(column);
                } else {
                    keyColumns.add(column);
                    keyTerms.add(terms[column]);
                }
            }
            index = keyColumns.isEmpty() ? null : relation.index(keyColumns.toIntArray());
            key = keyTerms.toIntArray();
            freeColumns = free.toIntArray();
            freeSlots = new int[freeColumns.length];
            freeTypes = new Type[freeColumns.length];
            for (int i = 0; i < freeColumns.length; i++) {
                freeSlots[i] = Terms.slotOf(terms[freeColumns[i]]);
                Variable variable = unbound.remove(freeSlots[i]);
                freeTypes[i] = variable == null ? null : variable.type();
            }
        }

        @Override
        void open(int[] binding, int[] low, int[] high) {
            lowest = low[pattern];
            limit = high[pattern];
            row = index == null ? limit - 1 : index.newest(key, binding);
        }

        @Override
        boolean advance(int[] binding) {
            while (row >= lowest) {
                int current = row;
                row = index == null ? row - 1 : index.older(row);
                if (current < limit && bind(current, binding)) {
                    matched = current;
                    return true;
                }
            }
            return false;
        }

        @Override
        int[] slots() {
            return freeSlots;
        }

        private boolean bind(int current, int[] binding) {
            for (int i = 0; i < freeColumns.length; i++) {
                int object = relation.get(current, freeColumns[i]);
                Type type = freeTypes[i];
                if (type == null ? binding[freeSlots[i]] != object : !type.contains(object)) {
                    return false;
                }
                binding[freeSlots[i]] = object;
            }
            return true;
        }
    }
}
