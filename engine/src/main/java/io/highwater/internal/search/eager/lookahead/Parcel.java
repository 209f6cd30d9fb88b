package io.highwater.internal.search.eager.lookahead;

import io.highwater.internal.concurrent.StateArena;
import io.highwater.internal.search.eager.expansion.Edges;
import java.util.Arrays;

/** The parents that one worker is looking ahead from, with all their edges in one list. It goes to the {@link Memo} whole. */
public final class Parcel {
    private final Edges edges = new Edges();
    private int[] parents = new int[16];
    private int[] evaluations = new int[parents.length];
    private Forecast[] forecasts = new Forecast[parents.length];
    private int[] firstEdges = new int[parents.length + 1];
    private int size;

    /** Adds a parent, whose edges follow those of the last and end before this index. */
    public void add(int parent, Forecast forecast, int endOfEdges) {
        if (size == parents.length) {
            parents = Arrays.copyOf(parents, 2 * size);
            evaluations = Arrays.copyOf(evaluations, 2 * size);
            forecasts = Arrays.copyOf(forecasts, 2 * size);
            firstEdges = Arrays.copyOf(firstEdges, 2 * size + 1);
        }
        parents[size] = parent;
        evaluations[size] = StateArena.UNKNOWN;
        forecasts[size] = forecast;
        firstEdges[++size] = endOfEdges;
    }

    /** Copies the evaluations that are known by now from the records. */
    void refresh(StateArena states) {
        for (int i = 0; i < size; i++) {
            evaluations[i] = states.evaluation(parents[i]);
        }
        for (int edge = 0; edge < edges.size(); edge++) {
            edges.refresh(edge, states);
        }
    }

    public Edges edges() {
        return edges;
    }

    int size() {
        return size;
    }

    int parent(int index) {
        return parents[index];
    }

    int parentEvaluation(int index) {
        return evaluations[index];
    }

    Forecast forecast(int index) {
        return forecasts[index];
    }

    /** Where a parent's edges start. The index may be the size, for the end of the last. */
    int firstEdge(int index) {
        return firstEdges[index];
    }

    void clear() {
        size = 0;
        edges.resize(0);
    }
}
