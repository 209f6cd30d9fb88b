package io.highwater.internal.concurrent;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.highwater.internal.modelcheck.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Each thread joins and leaves two rounds, whose things count how often they are freed. None may be freed while it has a
 * member, and each must be freed once, also if it never got a round. In odd variants, thread 0 makes none.
 */
public final class RelayScenario implements Scenario {
    private static final int ROUNDS = 2;

    private final Relay<AtomicInteger> relay = new Relay<>(AtomicInteger::incrementAndGet);
    private final List<AtomicInteger> made = new ArrayList<>();
    private final boolean allMake;

    public RelayScenario(int variant) {
        allMake = variant % 2 == 0;
    }

    @Override
    public void run(int thread) {
        for (int i = 0; i < ROUNDS; i++) {
            Relay<AtomicInteger>.Round round = relay.join(last -> allMake || thread > 0 ? make() : null);
            if (round != null) {
                assertEquals(0, round.thing.get(), "the times that a thing in use was freed");
                round.leave();
            }
        }
    }

    private AtomicInteger make() {
        AtomicInteger thing = new AtomicInteger();
        made.add(thing);
        return thing;
    }

    @Override
    public void check() {
        for (AtomicInteger thing : made) {
            assertEquals(1, thing.get(), "the times that a thing was freed");
        }
    }

    @Override
    public void close() {}
}
