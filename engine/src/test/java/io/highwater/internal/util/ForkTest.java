package io.highwater.internal.util;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class ForkTest {
    @Test
    void givesItsValueOrItsErrorFromEitherThread() {
        for (boolean aside : new boolean[] {false, true}) {
            assertEquals(aside, !Fork.of(Thread::currentThread, aside).get().equals(Thread.currentThread()));
            assertThrows(
                    OutOfMemoryError.class,
                    () -> Fork.of(
                                    () -> {
                                        throw new OutOfMemoryError();
                                    },
                                    aside)
                            .get());
        }
    }

    @Test
    void anInterruptOfTheWaiterStopsTheComputation() throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        CountDownLatch stopped = new CountDownLatch(1);
        Fork<Integer> fork = Fork.of(
                () -> {
                    started.countDown();
                    try {
                        new CountDownLatch(1).await();
                    } finally {
                        stopped.countDown();
                    }
                    return 0;
                },
                true);
        started.await();
        Thread.currentThread().interrupt();
        assertThrows(CancellationException.class, fork::get);
        assertTrue(Thread.interrupted());
        stopped.await();
    }
}
