package io.highwater.perf;

import static java.util.Objects.requireNonNull;

import io.highwater.perf.profile.Profiler;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code highwater-perf profile}. */
@Command(
        name = "profile",
        sortOptions = false,
        description = "Runs 'highwater solve' under async-profiler and writes a flame graph.",
        footer = {"%nExample:", "  highwater-perf profile --event alloc -- --search obat --time-limit 10 task.sas"})
final class ProfileCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Option(names = "--event", paramLabel = "cpu|wall|alloc|lock", description = "What to sample. Default: cpu.")
    private Profiler.Event event = Profiler.Event.CPU;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "A flame graph (.html), collapsed stacks (.collapsed), a recording (.jfr) or a list of"
                    + " the hottest methods (.txt). Default: profile-EVENT.html.")
    private @Nullable Path output;

    @Mixin
    private LauncherOption launcher = new LauncherOption();

    @Parameters(arity = "1..*", paramLabel = "ARGUMENT", description = "The arguments of 'highwater solve', after --.")
    private List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path file = output != null ? output : Path.of("profile-" + event + ".html");
        Profiler.profile(launcher.executable(), arguments, event, file);
        requireNonNull(spec).commandLine().getErr().println("Wrote " + file);
        return 0;
    }
}
