package io.highwater.internal.search;

import org.jspecify.annotations.Nullable;

/**
 * Picks one worker's way to fill spare lanes: mostly the {@link Guess} that has lately served more expansions for each
 * try, now and then the other, and less and less of either while neither pays.
 */
final class GuessChooser {
    private static final int REVIEW_PERIOD = 16;

    /** The weight that the past keeps at each review. */
    private static final double DECAY = 0.75;

    /** The hits for each try below which generating the extra states costs more than it saves. */
    private static final double BREAK_EVEN = 0.2;

    private static final int MAX_PAUSE = 15;

    private final History nextOpen;
    private final History descendants;
    private int tries;
    private int pause;
    private int passed;

    GuessChooser(Tallies tallies) {
        nextOpen = new History(Guess.NEXT_OPEN, tallies);
        descendants = new History(Guess.DESCENDANTS, tallies);
    }

    /** Returns null to let this chance pass. */
    @Nullable
    Guess choose() {
        if (passed++ < pause) {
            return null;
        }
        passed = 0;
        boolean explore = ++tries % REVIEW_PERIOD == 0;
        if (explore) {
            nextOpen.review();
            descendants.review();
            pause = Math.max(nextOpen.hitRate, descendants.hitRate) >= BREAK_EVEN
                    ? 0
                    : Math.min(MAX_PAUSE, 2 * pause + 1);
        }
        return (nextOpen.hitRate >= descendants.hitRate) != explore ? Guess.NEXT_OPEN : Guess.DESCENDANTS;
    }

    /** One guess's recent tries and hits, over all workers: one worker's guess often serves another's expansion. */
    private static final class History {
        private final Guess guess;
        private final Tallies tallies;
        private long seenTries;
        private long seenHits;
        private double tries = 1;
        private double hits = 1;
        double hitRate = 1;

        History(Guess guess, Tallies tallies) {
            this.guess = guess;
            this.tallies = tallies;
        }

        void review() {
            long allTries = tallies.total(guess.tries);
            long allHits = tallies.total(guess.hits);
            tries = DECAY * tries + (double) (allTries - seenTries);
            hits = DECAY * hits + (double) (allHits - seenHits);
            seenTries = allTries;
            seenHits = allHits;
            hitRate = hits / Math.max(1, tries);
        }
    }
}
