package io.highwater.internal.search.eager.expansion;

import io.highwater.internal.concurrent.StateArena;
import java.util.Arrays;

/**
 * A reusable list of stored successors: for each, its id, the operator that leads to it, and a copy of its {@linkplain
 * StateArena evaluation}, which may be unknown. The copy spares a worker the record, which another core may hold.
 */
public final class Edges {
    /** The ints in one edge. */
    public static final int FIELDS = 3;

    private static final int ID = 0;
    private static final int OPERATOR = 1;
    private static final int EVALUATION = 2;

    private int[] fields = new int[8 * FIELDS];
    private int size;

    public int size() {
        return size;
    }

    public int id(int index) {
        return fields[index * FIELDS + ID];
    }

    public int operator(int index) {
        return fields[index * FIELDS + OPERATOR];
    }

    public int evaluation(int index) {
        return fields[index * FIELDS + EVALUATION];
    }

    public int h(int index) {
        return StateArena.hOf(evaluation(index));
    }

    public void set(int index, int id, int operator, int evaluation) {
        fields[index * FIELDS + ID] = id;
        fields[index * FIELDS + OPERATOR] = operator;
        fields[index * FIELDS + EVALUATION] = evaluation;
    }

    /** Returns an edge's evaluation, after copying it from the record if it was unknown. */
    public int refresh(int index, StateArena states) {
        int evaluation = evaluation(index);
        if (evaluation == StateArena.UNKNOWN) {
            evaluation = states.evaluation(id(index));
            fields[index * FIELDS + EVALUATION] = evaluation;
        }
        return evaluation;
    }

    /** Sets the size, keeping the entries that fit. */
    public void resize(int newSize) {
        if (newSize * FIELDS > fields.length) {
            fields = Arrays.copyOf(fields, (newSize + newSize / 2) * FIELDS);
        }
        size = newSize;
    }

    /** The edges one after another, for copying them whole. {@link #resize} may replace the array. */
    public int[] fields() {
        return fields;
    }
}
