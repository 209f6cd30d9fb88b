package io.highwater.internal.search.bounded.astar;

import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.concurrent.Floors;
import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.concurrent.ShardedQueue;
import io.highwater.internal.search.Priority;

/**
 * One worker's side of Open: its shard, its floor, and the paths in its <em>hands</em>, which it expands next.
 *
 * <p>It takes several paths of one level at a time, so that their cache misses overlap. A path's best successor stays in
 * hand if it has a lower h at no higher f, since it would be next anyway.
 */
final class Hands extends CacheLinePadding {
    static final int MOST = 16;

    /** The most fillings between two looks at other shards. A look comes at once when the own shard's level rises. */
    private static final int LOOK_INTERVAL = 64;

    private final AStar search;
    private final int worker;
    private final ShardedQueue.Handle queue;

    private final int[] paths = new int[MOST];
    private final int[] priorities = new int[MOST];
    private int size;
    private int floor;
    private int untilLook;

    Hands(AStar search, int worker, IntLog.Writer writer) {
        this.search = search;
        this.worker = worker;
        search.floors.set(worker, 0);
        queue = search.open.join(worker, writer);
    }

    /** Fills the hands up to so many paths, and moves them to an array. Returns how many; the floor covers them until the next call. */
    int take(int most, double bound, int[] taken) {
        int held = Floors.NO_WORK;
        for (int i = 0; i < size; i++) {
            taken[i] = paths[i];
            held = Math.min(held, Priority.levelOf(priorities[i]));
        }
        int count = size;
        size = 0;
        int path = queue.peek();
        if (Math.min(held, levelOf(path)) > floor || --untilLook < 0 || search.isHopeless(floor, bound)) {
            untilLook = LOOK_INTERVAL;
            queue.lookAround();
            path = queue.peek();
        }
        floor = Math.min(held, levelOf(path));
        search.floors.set(worker, floor);
        if (search.isHopeless(floor, bound)) {
            return 0;
        }
        while (count < most && levelOf(path) == floor) {
            if (queue.removePeeked()) {
                taken[count++] = path;
            }
            path = count < most ? queue.peek() : ShardedQueue.NONE;
        }
        return count;
    }

    private int levelOf(int peeked) {
        return peeked == ShardedQueue.NONE ? Floors.NO_WORK : Priority.levelOf(queue.peekedPriority());
    }

    /** The level of the paths last taken. */
    int floor() {
        return floor;
    }

    void push(int priority, int path) {
        queue.push(priority, path);
    }

    /** Keeps a path in hand. There is room for one for each that was taken. */
    void keep(int priority, int path) {
        priorities[size] = priority;
        paths[size++] = path;
    }

    /** Puts what it has kept where other workers can take it. */
    void putDown() {
        while (size > 0) {
            size--;
            queue.push(priorities[size], paths[size]);
        }
    }
}
