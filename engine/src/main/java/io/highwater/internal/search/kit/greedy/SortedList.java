package io.highwater.internal.search.kit.greedy;

import io.highwater.internal.concurrent.ShardedQueue;
import io.highwater.internal.search.Novelty;

/** An open list that gives the entry of lowest priority. */
record SortedList(ShardedQueue.Handle queue, ListKind.Order order) implements OpenList {

    @Override
    public void push(Estimates estimates, int entry) {
        queue.push(priority(estimates), entry);
    }

    private int priority(Estimates estimates) {
        return switch (order) {
            case H, RANDOM_TYPE -> estimates.h;
            case SECOND_H -> estimates.secondH;
            case NOVELTY_THEN_H -> Novelty.priority(estimates.novelty, estimates.h);
            case NOVELTY_THEN_SECOND_H -> Novelty.priority(estimates.novelty, estimates.secondH);
            case WEIGHTED_H -> (int) Math.min(Integer.MAX_VALUE, estimates.g + 2L * estimates.h);
            case G -> (int) estimates.g;
        };
    }

    @Override
    public int peek() {
        return queue.peek();
    }

    @Override
    public void removePeeked() {
        queue.removePeeked();
    }

    @Override
    public void lookAround() {
        queue.lookAround();
    }

    @Override
    public boolean lookEverywhere() {
        return queue.lookEverywhere();
    }
}
