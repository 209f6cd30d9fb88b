package io.highwater.internal.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(20)
class StdoutBudgetTest {
    private final StdoutBudget budget = new StdoutBudget();

    /** A cheaper plan comes every second for a day. */
    @ParameterizedTest
    @ValueSource(longs = {200, 5_000, 90_000, 300_000, 450_000, 600_000, 900_000})
    void theBestPlanStillFitsAtTheEnd(long bytes) {
        long printed = 0;
        for (int second = 1; second < 86_400; second++) {
            printed += budget.admit(bytes, second) ? bytes : 0;
        }
        assertTrue(printed + bytes + 100_000 <= StdoutBudget.READ_BYTES, printed + " bytes");
        assertEquals(bytes < 500_000, printed > 0);
    }

    @Test
    void smallPlansAllComeAtOnceAndLargeOnesAsTheTimeDoubles() {
        for (int plan = 0; plan < 100; plan++) {
            assertTrue(budget.admit(1000, 1));
        }
        assertFalse(budget.admit(50_000, 1.9));
        assertTrue(budget.admit(50_000, 2));
        assertFalse(budget.admit(50_000, 3.9));
    }

    @Test
    void aFirstPlanThatCanNeverFitIsNotHeldBack() {
        assertTrue(budget.admit(2_000_000, 1));
        assertFalse(budget.admit(2_000_000, 100));
    }
}
