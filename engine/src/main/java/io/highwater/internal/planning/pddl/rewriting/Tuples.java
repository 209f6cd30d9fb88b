package io.highwater.internal.planning.pddl.rewriting;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * The objects that a condition's equalities leave for some of its variables.
 *
 * @param variables terms, in ascending order
 * @param rows an object for each variable. Wherever the condition holds, the variables have those of some row
 * @param exact whether the condition holds for every row, whatever else is so
 */
record Tuples(IntList variables, List<IntList> rows, boolean exact) {
    private static final int LARGEST_PRODUCT = 1 << 16;
    private static final Tuples UNKNOWN = new Tuples(IntList.of(), List.of(IntList.of()), false);

    static Tuples of(Condition condition) {
        if (condition instanceof Equality equality
                && equality.positive()
                && (equality.left() < 0) != (equality.right() < 0)) {
            return new Tuples(
                    IntList.of(Math.min(equality.left(), equality.right())),
                    List.of(IntList.of(Math.max(equality.left(), equality.right()))),
                    true);
        }
        if (!(condition instanceof Junction junction)) {
            return UNKNOWN;
        }
        List<Tuples> parts = new ArrayList<>();
        for (Condition part : junction.parts()) {
            parts.add(of(part));
        }
        if (!junction.conjunctive()) {
            return union(parts);
        }
        Tuples product = new Tuples(IntList.of(), UNKNOWN.rows, true);
        for (Tuples part : parts) {
            product = product.join(part);
        }
        return product;
    }

    /** The equalities that give the variables the objects of one row. */
    static List<Condition> equalities(IntList variables, IntList row) {
        List<Condition> equalities = new ArrayList<>();
        for (int i = 0; i < row.size(); i++) {
            equalities.add(new Equality(variables.getInt(i), row.getInt(i), true));
        }
        return equalities;
    }

    /** The rows of all parts, for the variables that all have. */
    private static Tuples union(List<Tuples> parts) {
        IntList common = new IntArrayList(parts.isEmpty() ? IntList.of() : parts.get(0).variables);
        for (Tuples part : parts) {
            common.retainAll(part.variables);
        }
        boolean exact = true;
        List<IntList> rows = new ArrayList<>();
        for (Tuples part : parts) {
            exact &= part.exact && part.variables.size() == common.size();
            for (IntList row : part.rows) {
                IntList kept = new IntArrayList();
                for (int i = 0; i < common.size(); i++) {
                    kept.add(row.getInt(part.variables.indexOf(common.getInt(i))));
                }
                rows.add(kept);
            }
        }
        return new Tuples(common, common.isEmpty() && !rows.isEmpty() ? UNKNOWN.rows : rows, exact);
    }

    /** The combinations of a row of each that agree on the variables of both. */
    private Tuples join(Tuples other) {
        if ((long) rows.size() * other.rows.size() > LARGEST_PRODUCT) {
            return new Tuples(variables, rows, false);
        }
        IntList all = new IntArrayList(other.variables);
        all.removeAll(variables);
        all.addAll(variables);
        all.sort(null);
        List<IntList> joined = new ArrayList<>();
        for (IntList left : rows) {
            for (IntList right : other.rows) {
                IntList row = new IntArrayList();
                for (int i = 0; i < all.size(); i++) {
                    int mine = variables.indexOf(all.getInt(i));
                    int theirs = other.variables.indexOf(all.getInt(i));
                    if (mine < 0 || theirs < 0 || left.getInt(mine) == right.getInt(theirs)) {
                        row.add(mine < 0 ? right.getInt(theirs) : left.getInt(mine));
                    }
                }
                if (row.size() == all.size()) {
                    joined.add(row);
                }
            }
        }
        return new Tuples(all, joined, exact && other.exact);
    }
}
