package io.highwater.internal.search;

/** The two ways in which look-ahead guesses which states will be expanded soon. */
enum Guess {
    /** The next-best open states: right while the search works through a plateau. */
    NEXT_OPEN(Counter.NEXT_OPEN_GUESSES, Counter.NEXT_OPEN_HITS),

    /** The states being evaluated, and their descendants: right while the search descends with little branching. */
    DESCENDANTS(Counter.DESCENDANT_GUESSES, Counter.DESCENDANT_HITS);

    final Counter tries;
    final Counter hits;

    Guess(Counter tries, Counter hits) {
        this.tries = tries;
        this.hits = hits;
    }
}
