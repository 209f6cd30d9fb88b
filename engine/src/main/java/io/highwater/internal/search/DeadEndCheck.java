package io.highwater.internal.search;

/** Recognises dead ends without evaluating them. */
public interface DeadEndCheck {
    /**
     * Whether a state is known to be a dead end. Only what it has gained since an earlier state, which passed this
     * check, is looked at. It may move the focus.
     */
    boolean isPruned(long[] earlier, long[] state);
}
