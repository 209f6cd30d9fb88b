package io.highwater.internal.lifted;

/** A parameter or a quantified variable. Its name includes the question mark. */
public record Variable(String name, int slot, Type type) {
    public int term() {
        return ~slot;
    }
}
