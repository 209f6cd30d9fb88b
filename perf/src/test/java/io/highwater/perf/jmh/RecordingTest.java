package io.highwater.perf.jmh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.space.PackedTask;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
    @ParameterizedTest
    @ValueSource(strings = {Recording.BUNDLED, "../docs/examples/harbour/problem.pddl"})
    void longAndShortSearchesGiveTheStatesThatAScoreIsDividedBy(String task) throws IOException {
        Recording recording = Recording.of(Recording.load(task), 8, true);
        assertEquals(
                Recording.STATES,
                recording.batches().stream().mapToInt(call -> call.h().length).sum());
        assertEquals(Recording.STATES, recording.expanded().size());
    }

    @Test
    void lookAheadFillsTheRecordedLanes() throws IOException {
        PackedTask puzzle = Recording.load(Recording.BUNDLED);
        assertEquals(16, largestBatch(Recording.of(puzzle, 16, true)));
        assertTrue(largestBatch(Recording.of(puzzle, 16, false)) <= 4, "a puzzle has at most four moves");
    }

    private static int largestBatch(Recording recording) {
        return recording.batches().stream()
                .mapToInt(call -> call.h().length)
                .max()
                .orElseThrow();
    }
}
