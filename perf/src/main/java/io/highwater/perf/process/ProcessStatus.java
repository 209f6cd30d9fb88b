package io.highwater.perf.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads {@code /proc/PID/status}. */
final class ProcessStatus {
    private ProcessStatus() {}

    /** A field's value; none if the process has gone. */
    static Optional<String> field(ProcessHandle process, String name) {
        try {
            return new String(Files.readAllBytes(Path.of("/proc/" + process.pid() + "/status")), UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(name + ":"))
                    .map(line -> line.substring(name.length() + 1).strip())
                    .findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** A field that is a size; 0 if the process has gone. */
    static long kilobytes(ProcessHandle process, String name) {
        return field(process, name)
                .map(value -> Long.parseLong(value.replace("kB", "").strip()))
                .orElse(0L);
    }
}
