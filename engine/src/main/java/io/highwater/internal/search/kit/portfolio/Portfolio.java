package io.highwater.internal.search.kit.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Divides the strategies among the workers, for the times when the main search has stalled. The work is a row of equal
 * <em>parts</em>: {@link Stalling#MAIN_PARTS} of the main search, and then one for each strategy. With fewer workers than
 * parts, each takes a range of the row. Otherwise worker w takes part w mod parts. So more cores first give each
 * strategy more time, and then add starts with other random choices.
 */
public final class Portfolio {
    private final List<Strategy> strategies;
    private final int workers;
    private final int parts;

    public Portfolio(List<Strategy> strategies, int workers) {
        this.strategies = strategies;
        this.workers = workers;
        parts = Stalling.MAIN_PARTS + strategies.size();
    }

    /** How many of a worker's parts are of the main search. Worker 0 has at least one. */
    public int mainPartsOf(int worker) {
        return Math.max(0, Math.min(Stalling.MAIN_PARTS, endOfParts(worker)) - firstPart(worker));
    }

    /** Makes the runners for a worker's other parts, each with a random stream of its own. */
    public List<StrategyRunner> runnersOf(int worker, SplittableRandom random) {
        List<StrategyRunner> runners = new ArrayList<>();
        for (int part = Math.max(Stalling.MAIN_PARTS, firstPart(worker)); part < endOfParts(worker); part++) {
            runners.add(new StrategyRunner(strategies.get(part - Stalling.MAIN_PARTS), worker / parts, random.split()));
        }
        return runners;
    }

    private int firstPart(int worker) {
        return workers < parts ? worker * parts / workers : worker % parts;
    }

    private int endOfParts(int worker) {
        return workers < parts ? (worker + 1) * parts / workers : worker % parts + 1;
    }
}
