package io.highwater.internal.modelcheck;

/** A {@link Freezable} agile search, which also counts what the frozen worker has withheld. */
public interface FreezableSearch extends Freezable {
    /** What a worker is busy with, as far as it matters to what it can withhold. */
    enum Situation {
        ORDINARY,
        /** It has evaluated a batch that fills several lanes, all that there are, and is expanding it. */
        FULL_BATCH,
        /** It holds the one state through which half of the graph is reached. */
        BOTTLENECK,
        SCOUTING
    }

    /**
     * What came of a freeze, in states of the main search.
     *
     * @param finishedMeanwhile those whose last move the other workers played
     * @param held those in the frozen worker's batch
     * @param unreached those that no move had led to when it went on
     * @param solvedMeanwhile whether the others found a plan
     * @param scoutedMeanwhile whether the others ran a scout
     */
    record Report(int finishedMeanwhile, int held, int unreached, boolean solvedMeanwhile, boolean scoutedMeanwhile) {}

    int states();

    /** For a run that has had its freeze, and has ended. */
    Report report();

    @Override
    default boolean solvedMeanwhile() {
        return report().solvedMeanwhile();
    }
}
