package io.highwater.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PriorityTest {
    @Test
    void wholeValuesHaveALevelEachAndTiesGoToLowH() {
        for (int f = 1; f <= 1 << 17; f++) {
            assertEquals(f, Priority.leastF(Priority.levelOf(Priority.of(f, f))));
            assertTrue(Priority.of(f - 1, f - 1) < Priority.of(f, 0));
            assertTrue(Priority.of(f, 0) < Priority.of(f, f));
        }
    }

    /** A proof rests on this. */
    @Test
    void noValueIsBelowItsLevel() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100_000; trial++) {
            double f = Math.scalb(random.nextDouble(), random.nextInt(-200, 200));
            int priority = Priority.of(f, f * random.nextDouble());
            assertTrue(priority >= 0 && Priority.leastF(Priority.levelOf(priority)) <= f, () -> "f = " + f);
        }
    }
}
