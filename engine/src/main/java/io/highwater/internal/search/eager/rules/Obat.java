package io.highwater.internal.search.eager.rules;

/**
 * OBAT, "one bench at a time". A batch with a successor of lower h than its parent is deferred, and only one such batch
 * is followed at once.
 */
final class Obat implements Rule {
    @Override
    public boolean admits(Situation now) {
        return now.topH() <= now.floor() && now.topH() < now.deferredH();
    }

    @Override
    public boolean defers(int parentH, int lowestH) {
        return lowestH < parentH;
    }
}
