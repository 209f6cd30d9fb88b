package io.highwater.internal.search.eager.rules;

/** K-parallel GBFS: every free worker takes the best open state. It may expand states outside the BTS. */
final class Kpgbfs implements Rule {
    @Override
    public boolean admits(Situation now) {
        return true;
    }

    @Override
    public boolean isUnconstrained() {
        return true;
    }
}
