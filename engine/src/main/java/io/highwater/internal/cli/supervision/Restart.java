package io.highwater.internal.cli.supervision;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.report.Console;
import io.highwater.internal.platform.AddressSpace;
import io.highwater.internal.platform.Exec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Starts {@code solve} again with a larger heap. Under a limit on the address space, the launcher has to divide it in
 * advance between the heap, which holds the task, and the search's states. It favours the states, so a very large task
 * fills the heap while most of the limit is unused. Each further <em>attempt</em> gets a larger share.
 */
public final class Restart {
    /** The environment variable that tells the launcher which attempt this is, from the second on. */
    private static final String ATTEMPT = "HIGHWATER_ATTEMPT";

    /** The launcher's path, which it sets only if it has a larger heap to offer. */
    private static final String LAUNCHER = "highwater.restart";

    private Restart() {}

    static boolean hasHappened() {
        return System.getenv(ATTEMPT) != null;
    }

    /** Call when memory has run out. Returns only if another attempt is impossible or would do no better. */
    public static void withLargerHeap(Arguments arguments, List<Path> inputs, Console console) {
        String launcher = System.getProperty(LAUNCHER);
        if (launcher == null
                || !AddressSpace.hasUnusedQuarter()
                || !inputs.stream().allMatch(Files::isRegularFile)) {
            return;
        }
        List<String> command = new ArrayList<>(List.of("/bin/sh", launcher, arguments.command()));
        for (Arguments.Given option : arguments.options()) {
            command.add(option.value().isEmpty() ? option.name() : option.name() + "=" + option.value());
        }
        command.add("--");
        command.addAll(arguments.fileNames());
        console.note("The heap is full: starting again with a larger share of the address space.");
        int attempt = hasHappened() ? Arguments.number(System.getenv(ATTEMPT)) : 1;
        Exec.replaceProcess(command, ATTEMPT, Integer.toString(attempt + 1));
    }
}
