package io.highwater.perf.plain;

/** What one search came to, or several together: the distinct states met, and the moves of the solutions. */
public record Tally(long states, long moves) {
    static final Tally NOTHING = new Tally(0, 0);

    Tally plus(Tally other) {
        return new Tally(states + other.states, moves + other.moves);
    }
}
