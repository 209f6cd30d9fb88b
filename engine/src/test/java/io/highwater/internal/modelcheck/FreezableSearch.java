package io.highwater.internal.modelcheck;

/**
 * A search in which one worker can be <em>frozen</em>: the schedule gives it no turn until the scenario lets it go on. The
 * scenario asserts what the others have achieved by then. None of these methods makes an access.
 */
public interface FreezableSearch extends Scenario {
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

    Situation situationOf(int thread);

    void freeze(int thread);

    /** Whether the others have yet to end the search, or to run out of work. */
    boolean isFrozen();

    /** For a run that has had its freeze, and has ended. */
    Report report();
}
