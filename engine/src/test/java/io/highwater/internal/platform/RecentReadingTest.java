package io.highwater.internal.platform;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RecentReadingTest {
    @Test
    void aReadingServesForATenthOfASecond() {
        RecentReading reads = new RecentReading(new AtomicLong()::incrementAndGet);
        assertEquals(1, reads.get(-50_000_000));
        assertEquals(1, reads.get(49_000_000));
        assertEquals(2, reads.get(50_000_000));
        assertEquals(2, reads.get(51_000_000));
    }
}
