package io.highwater.internal.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoundNotesTest {
    private final List<String> lines = new ArrayList<>();
    private final BoundNotes notes = new BoundNotes(lines::add);

    @Test
    void theHighestBoundOfABurstIsShownAfterThePause() {
        notes.raise(10, 0.1);
        notes.raise(11, 0.2);
        notes.raise(12.25, 0.3);
        notes.printIfDue(0.5);
        assertEquals(List.of("No plan costs less than 10 (0.100s)."), lines);
        notes.printIfDue(0.7);
        notes.printIfDue(9);
        assertEquals(List.of("No plan costs less than 12.25 (0.300s)."), lines.subList(1, lines.size()));
    }

    @Test
    void aWeekOfRisesPrintsFewLines() {
        for (int second = 0; second < 7 * 86_400; second++) {
            notes.raise(second, second);
        }
        assertTrue(lines.size() > 100 && lines.size() < 150, lines.size() + " lines");
    }
}
