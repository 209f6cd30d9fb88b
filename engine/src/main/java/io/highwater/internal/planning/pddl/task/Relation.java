package io.highwater.internal.planning.pddl.task;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A growing table of tuples of objects in one flat array, with hash indexes that are built when first asked for. Rows
 * keep their numbers unless they are sorted. Tuples are given as terms with a binding, so that callers need not build them.
 *
 * <p>One thread uses it, until it is {@linkplain #freeze frozen}. From then on any thread may read it and ask for indexes: an
 * index is built in private, and published by one CAS on a copy-on-write array. Lock-free. Checked by {@code RelationTest}.
 */
public final class Relation {
    private final int arity;
    private final AtomicReference<Index[]> indexes = new AtomicReference<>(new Index[0]);
    private final Index whole;
    private int[] cells = new int[0];
    private int size;
    private boolean isFrozen;

    public Relation(int arity) {
        this.arity = arity;
        int[] columns = new int[arity];
        for (int column = 0; column < arity; column++) {
            columns[column] = column;
        }
        whole = index(columns);
    }

    public int arity() {
        return arity;
    }

    public int size() {
        return size;
    }

    public int get(int row, int column) {
        return cells[row * arity + column];
    }

    /** A copy of a row. */
    public int[] tuple(int row) {
        return Arrays.copyOfRange(cells, row * arity, (row + 1) * arity);
    }

    /** The tuple's row, or -1. */
    public int find(int[] terms, int[] binding) {
        return whole.newest(terms, binding);
    }

    /** Lets several threads call {@link #find} at once, until the next change. */
    public void share() {
        whole.catchUp();
    }

    /** Forbids all changes, and completes the indexes. Call it before other threads get the relation. */
    public void freeze() {
        isFrozen = true;
        for (Index index : indexes()) {
            index.catchUp();
        }
    }

    private Index[] indexes() {
        return Objects.requireNonNull(indexes.get());
    }

    private void checkNotFrozen() {
        if (isFrozen) {
            throw new IllegalStateException("the relation is frozen");
        }
    }

    /** Adds the tuple unless it is there, and returns its row. */
    public int add(int[] terms, int[] binding) {
        int row = find(terms, binding);
        return row >= 0 ? row : append(terms, binding);
    }

    /** Adds a tuple that is known to be new, and returns its row. */
    public int append(int[] terms, int[] binding) {
        checkNotFrozen();
        long needed = (size + 1L) * arity;
        if (needed > cells.length) {
            if (needed > Integer.MAX_VALUE / 2) {
                throw new OutOfMemoryError("a relation has too many tuples");
            }
            cells = Arrays.copyOf(cells, (int) (needed + needed / 2));
        }
        for (int column = 0; column < arity; column++) {
            cells[size * arity + column] = Terms.value(terms[column], binding);
        }
        return size++;
    }

    /** Removes all rows, and keeps the room that they took. */
    public void clear() {
        checkNotFrozen();
        size = 0;
        for (Index index : indexes()) {
            index.empty();
        }
    }

    /** Puts the rows in lexicographic order. They get new numbers, so nothing may be walking an index. */
    public void sort() {
        checkNotFrozen();
        if (size > 1 && arity > 0) {
            cells = TupleSort.sorted(cells, size, arity);
            for (Index index : indexes()) {
                index.clear();
            }
        }
    }

    /** The index on the given columns, which must be in ascending order. */
    public Index index(int[] columns) {
        Index own = null;
        while (true) {
            Index[] known = indexes();
            for (Index index : known) {
                if (Arrays.equals(index.columns, columns)) {
                    return index;
                }
            }
            own = own != null ? own : new Index(columns);
            if (isFrozen) {
                own.catchUp();
            }
            Index[] more = Arrays.copyOf(known, known.length + 1);
            more[known.length] = own;
            if (indexes.compareAndSet(known, more)) {
                return own;
            }
        }
    }

    /** Chains the rows that agree on some columns, newest first, so a walk is not disturbed by rows being added. */
    public final class Index {
        private static final int MULTIPLIER = 0x9e3779b9;

        private final int[] columns;
        /**
         * For each key, its newest row + 1. A key of one object indexes the table directly; longer keys use open
         * addressing.
         */
        private int[] table = new int[4];

        private int[] older = new int[0];
        private int keys;
        private int indexed;

        private Index(int[] columns) {
            this.columns = columns;
        }

        private void clear() {
            table = new int[4];
            older = new int[0];
            keys = 0;
            indexed = 0;
        }

        private void empty() {
            if (indexed > 0) {
                Arrays.fill(table, 0);
                keys = 0;
                indexed = 0;
            }
        }

        /** The newest row whose indexed columns hold the terms, or -1. */
        public int newest(int[] terms, int[] binding) {
            if (indexed < size) {
                catchUp();
            }
            if (columns.length == 1) {
                int object = Terms.value(terms[0], binding);
                return object < table.length ? table[object] - 1 : -1;
            }
            int hash = 0;
            for (int term : terms) {
                hash = mix(hash, Terms.value(term, binding));
            }
            int mask = table.length - 1;
            for (int at = hash & mask; ; at = (at + 1) & mask) {
                int row = table[at] - 1;
                if (row < 0 || holds(row, terms, binding)) {
                    return row;
                }
            }
        }

        /** The next older row with the same key, or -1. */
        public int older(int row) {
            return older[row];
        }

        private boolean holds(int row, int[] terms, int[] binding) {
            for (int i = 0; i < terms.length; i++) {
                if (get(row, columns[i]) != Terms.value(terms[i], binding)) {
                    return false;
                }
            }
            return true;
        }

        private void catchUp() {
            if (older.length < size) {
                older = Arrays.copyOf(older, size + size / 2);
            }
            for (; indexed < size; indexed++) {
                int at = place(indexed);
                older[indexed] = table[at] - 1;
                table[at] = indexed + 1;
                if (columns.length != 1 && older[indexed] < 0 && ++keys * 2 > table.length) {
                    grow();
                }
            }
        }

        private void grow() {
            int[] entries = table;
            table = new int[entries.length * 2];
            for (int entry : entries) {
                if (entry != 0) {
                    table[place(entry - 1)] = entry;
                }
            }
        }

        /** Where the row's key is, or belongs. */
        private int place(int row) {
            if (columns.length == 1) {
                table = IntArrays.grow(table, get(row, columns[0]) + 1);
                return get(row, columns[0]);
            }
            int hash = 0;
            for (int column : columns) {
                hash = mix(hash, get(row, column));
            }
            int mask = table.length - 1;
            int at = hash & mask;
            while (table[at] != 0 && !agree(table[at] - 1, row)) {
                at = (at + 1) & mask;
            }
            return at;
        }

        private boolean agree(int row, int other) {
            for (int column : columns) {
                if (get(row, column) != get(other, column)) {
                    return false;
                }
            }
            return true;
        }

        private static int mix(int hash, int value) {
            int product = (hash + value + 1) * MULTIPLIER;
            return product ^ (product >>> 15);
        }
    }
}
