package io.highwater.internal.modelcheck;

/**
 * A search in which one worker can be <em>frozen</em>: the schedule gives it no turn until the scenario lets it go on. The
 * scenario asserts what the others have achieved by then. None of these methods makes an access.
 */
public interface Freezable extends Scenario {
    default FreezableSearch.Situation situationOf(int thread) {
        return FreezableSearch.Situation.ORDINARY;
    }

    void freeze(int thread);

    /** Whether the others have yet to end the search, or to run out of work. */
    boolean isFrozen();

    /** Whether the others found the solution that was sought. For a run that has had its freeze, and has ended. */
    boolean solvedMeanwhile();
}
