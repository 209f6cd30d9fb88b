package io.highwater.internal.planning.temporal.space;

import io.highwater.internal.planning.temporal.schedule.Network;
import io.highwater.internal.planning.temporal.schedule.Ticks;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The histories of one search. Of the sequences to one untimed state, the first gets a history, and so does each that is clearly
 * better than all before in one respect: its makespan, the sum of its steps' ends, its {@linkplain Network#load load} or its cost. Any
 * other takes the latest of those. What a sequence has got it keeps, so the successors of a timed state depend on that state alone.
 *
 * <p>Any thread may call. Looking up takes no lock, and a new sequence locks one bin of a hash table.
 */
public final class Histories {
    /** What tells sequences to one untimed state apart. */
    public enum Merging {
        /** The load, while anything is pending. */
        BY_LOAD,
        /** The times too. */
        BY_TIME,
        /** The zone, and nothing else. */
        BY_ZONE,
        /** The same, but for differences of a few separations. */
        BY_COARSE_ZONE
    }

    /** A smaller difference of times is not clear. Separations alone would otherwise give no end of histories. */
    private static final long CLEAR = 50 * Ticks.SEPARATION;

    /** A lower sum is clear at this share. */
    private static final float CLEAR_SHARE = 0.999f;

    /** The least values among the sequences to a state, and the latest history. */
    private record Best(History history, long makespan, float endSum, long load, float cost) {}

    private final Merging merging;
    private final Map<Long, History> byId = new ConcurrentHashMap<>();
    private final Map<Long, Best> byState = new ConcurrentHashMap<>();

    public Histories(Merging merging) {
        this.merging = merging;
    }

    /** The history that the sequence with an id has got, or null if there is no such sequence yet. */
    public @Nullable History get(long id) {
        return byId.get(id);
    }

    /** Forgets all. No other thread may be using it. */
    public void clear() {
        byId.clear();
        byState.clear();
    }

    /** Takes the sequence of a timeline, which leads to the untimed state with a hash, and returns its history. */
    public History add(Timeline timeline, long stateHash) {
        History own = timeline.history();
        Network network = timeline.network;
        long zone = merging == Merging.BY_ZONE
                ? network.zone(1)
                : merging == Merging.BY_COARSE_ZONE ? network.zone(CLEAR) : 0;
        Best offer = new Best(own, network.makespan(), own.endSum, network.load(), own.cost);
        byState.compute(stateHash + zone, (key, best) -> {
            boolean isKept = best == null || isBetter(offer, best);
            if (byId.putIfAbsent(own.id, isKept || best == null ? own : best.history()) != null || !isKept) {
                return best;
            }
            return best == null
                    ? offer
                    : new Best(
                            own,
                            Math.min(offer.makespan(), best.makespan()),
                            Math.min(offer.endSum(), best.endSum()),
                            Math.min(offer.load(), best.load()),
                            Math.min(offer.cost(), best.cost()));
        });
        return Objects.requireNonNull(byId.get(own.id));
    }

    private boolean isBetter(Best offer, Best best) {
        boolean isSooner = offer.makespan() + CLEAR < best.makespan()
                || (offer.makespan() <= best.makespan() + CLEAR
                        && offer.endSum() + (float) CLEAR < CLEAR_SHARE * best.endSum());
        return switch (merging) {
            case BY_LOAD -> offer.load() + CLEAR < best.load();
            case BY_TIME -> isSooner || offer.load() + CLEAR < best.load() || offer.cost() < CLEAR_SHARE * best.cost();
            case BY_ZONE, BY_COARSE_ZONE -> false;
        };
    }
}
