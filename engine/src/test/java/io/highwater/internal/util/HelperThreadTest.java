package io.highwater.internal.util;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class HelperThreadTest {
    @Test
    void itStartsOnceAndNeverAfterItIsDismissed() {
        AtomicInteger runs = new AtomicInteger();
        HelperThread woken = new HelperThread("woken", runs::incrementAndGet);
        HelperThread dismissed = new HelperThread("dismissed", runs::incrementAndGet);
        Thread never = dismissed.dismiss();
        woken.wake();
        dismissed.wake();
        HelperThread.startOwn();
        woken.wake();
        Interrupts.join(woken.dismiss());
        assertEquals(Thread.State.NEW, never.getState());
        assertEquals(1, runs.get());
    }
}
