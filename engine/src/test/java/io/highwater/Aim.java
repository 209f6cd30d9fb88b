package io.highwater;

/** What a user can ask of a run. */
enum Aim {
    ANY,
    WITHIN,
    OPTIMAL,
    ANYTIME;

    /** Options for it, where {@link #WITHIN} has this factor. */
    Options.Builder options(double factor) {
        Options.Builder options = Options.builder().anytime(this == ANYTIME).optimal(this == OPTIMAL);
        return this == WITHIN ? options.within(factor) : options;
    }
}
