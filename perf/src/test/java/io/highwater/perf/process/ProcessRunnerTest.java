package io.highwater.perf.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.highwater.perf.support.Directories;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.io.TempDir;

class ProcessRunnerTest {
    @TempDir
    Path temp;

    @RepeatedTest(10)
    void aRunThatItsObserverEndsLeavesOnlyTheLog() throws IOException {
        Set<ProcessHandle> older = ProcessHandle.current().children().collect(Collectors.toSet());
        List<ProcessHandle> started = new ArrayList<>();
        ProcessRunner.Observer impatient = () -> {
            ProcessHandle.current()
                    .children()
                    .filter(child -> !older.contains(child))
                    .forEach(started::add);
            throw new IOException("enough");
        };
        Path log = temp.resolve("log");
        Invocation sleep = new Invocation(List.of("sleep", "1000"), Invocation.NO_INPUT, Map.of());
        ProcessRunner runner = new ProcessRunner(temp, Cpus.allowed());

        assertThrows(IOException.class, () -> runner.run(sleep, log, 1000, Long.MAX_VALUE, impatient));

        assertEquals(1, started.size());
        assertFalse(started.get(0).isAlive());
        assertEquals(List.of(log), Directories.list(temp));
    }
}
