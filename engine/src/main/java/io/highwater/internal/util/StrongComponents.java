package io.highwater.internal.util;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The strongly connected components of a directed graph, by Tarjan's algorithm without recursion. */
public final class StrongComponents {
    private static final int NONE = -1;

    private final IntLists edges;
    private final int[] componentOf;
    private final int[] index;
    private final int[] low;
    private final int[] nextEdge;
    private final IntArrayList unassigned = new IntArrayList();
    private final IntArrayList path = new IntArrayList();
    private int visited;
    private int count;

    private StrongComponents(IntLists edges) {
        this.edges = edges;
        componentOf = new int[edges.count()];
        index = new int[edges.count()];
        low = new int[edges.count()];
        nextEdge = new int[edges.count()];
        Arrays.fill(componentOf, NONE);
    }

    /** Returns each node's component, numbered from 0 so that no edge leads to a higher one. */
    public static int[] of(IntLists edges) {
        StrongComponents search = new StrongComponents(edges);
        for (int node = 0; node < edges.count(); node++) {
            if (search.index[node] == 0) {
                search.explore(node);
            }
        }
        return search.componentOf;
    }

    private void explore(int root) {
        enter(root);
        while (!path.isEmpty()) {
            int node = path.topInt();
            if (nextEdge[node] == edges.end(node)) {
                leave(node);
                continue;
            }
            int target = edges.item(nextEdge[node]++);
            if (index[target] == 0) {
                enter(target);
            } else if (componentOf[target] == NONE) {
                low[node] = Math.min(low[node], index[target]);
            }
        }
    }

    private void enter(int node) {
        index[node] = ++visited;
        low[node] = visited;
        nextEdge[node] = edges.start(node);
        unassigned.add(node);
        path.add(node);
    }

    private void leave(int node) {
        path.popInt();
        if (low[node] == index[node]) {
            while (componentOf[node] == NONE) {
                componentOf[unassigned.popInt()] = count;
            }
            count++;
        } else {
            low[path.topInt()] = Math.min(low[path.topInt()], low[node]);
        }
    }
}
