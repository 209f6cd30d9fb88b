package io.highwater.internal.cli.batch;

import io.highwater.Options;
import io.highwater.Task;
import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Limits;
import io.highwater.internal.cli.options.Option;
import io.highwater.internal.cli.options.SearchFlags;
import io.highwater.internal.cli.options.TaskFiles;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.input.InputException;
import io.highwater.internal.platform.AddressSpace;
import io.highwater.internal.platform.ProcessInfo;
import io.highwater.internal.search.WorkerThreads;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem of a batch, with its options. It is made from <em>fields</em>: the keys of a JSON request, each with its
 * value as text.
 *
 * @param bytes its memory limit
 */
record Request(Task task, boolean isSas, Options options, long bytes) {
    /** The options that each request may have. As a key, {@code --time-limit} is {@code time_limit}. */
    static final List<Option> OPTIONS = Stream.concat(
                    SearchFlags.OPTIONS.stream(),
                    Stream.of(
                            Option.value("--threads", "N", "Workers for each problem. Default: its share of the CPUs."),
                            Option.value("--time-limit", "TIME", "Wall clock for each problem: 90, 90s, 5m or 1h."),
                            Option.value(
                                    "--memory-limit",
                                    "SIZE",
                                    "Memory for each problem: 512M or 8G. Default: its share of what is free.")))
            .toList();

    private static final Set<String> TASK_KEYS = Set.of("problem", "domain", "problem_text", "domain_text", "sas_text");

    /** What holds for a request that does not say otherwise. */
    static final class Defaults {
        private final Arguments arguments;
        private final int threads;
        private final long bytes;

        /** Checks the batch's own options. */
        Defaults(Arguments arguments, int threads, int jobs) throws UsageException {
            this.arguments = arguments;
            this.threads = threads;
            bytes = Math.max(1, Math.min(ProcessInfo.affordableBytes(), AddressSpace.freeBytes(jobs * threads)) / jobs);
            options(arguments);
        }

        private Options options(Arguments given) throws UsageException {
            Limits limits = Limits.of(given);
            return SearchFlags.read(given)
                    .threads(given.count("--threads", WorkerThreads.MAX_COUNT, threads))
                    .timeLimit(limits.timeAfter(0))
                    .memoryLimit(limits.bytes() == Limits.MACHINE ? bytes : limits.bytes())
                    .build();
        }
    }

    /** The common domain is that of a PDDL file for which the fields name none. */
    static Request of(Map<String, String> fields, @Nullable String commonDomain, Defaults defaults)
            throws UsageException {
        List<Arguments.Given> given = new ArrayList<>(defaults.arguments.options());
        for (Map.Entry<String, String> field : fields.entrySet()) {
            if (!TASK_KEYS.contains(field.getKey())) {
                addOption(field.getKey(), field.getValue(), given);
            }
        }
        Options options = defaults.options(new Arguments("batch", given, List.of()));
        long bytes = options.memoryLimit().orElseThrow();
        String problem = fields.get("problem");
        String domain = fields.get("domain");
        String problemText = fields.get("problem_text");
        String domainText = fields.get("domain_text");
        String sasText = fields.get("sas_text");
        long parts = fields.keySet().stream().filter(TASK_KEYS::contains).count();
        if (problem != null && parts == (domain == null ? 1 : 2)) {
            TaskFiles files = files(domain, problem);
            if (domain == null && commonDomain != null && !files.isSas()) {
                files = files(commonDomain, problem);
            }
            return new Request(files.task(), files.isSas(), options, bytes);
        }
        if (problemText != null && domainText != null && parts == 2) {
            return new Request(Task.pddlText(domainText, problemText), false, options, bytes);
        }
        if (sasText != null && parts == 1) {
            return new Request(Task.sasText(sasText), true, options, bytes);
        }
        throw new UsageException("a request needs one task: \"problem\" and perhaps \"domain\","
                + " or \"problem_text\" and \"domain_text\", or \"sas_text\"");
    }

    /** A pipe or a device could keep a job waiting for ever, and stdin holds the requests. */
    private static TaskFiles files(@Nullable String domain, String problem) throws UsageException {
        List<Path> paths = new ArrayList<>();
        for (String name : domain == null ? List.of(problem) : List.of(domain, problem)) {
            Path path = Arguments.path(name);
            if (name.equals("-") || (Files.exists(path) && !Files.isRegularFile(path))) {
                throw new UsageException(name + ": not a regular file");
            }
            paths.add(path);
        }
        try {
            return new TaskFiles(paths);
        } catch (InputException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    private static void addOption(String key, String value, List<Arguments.Given> given) throws UsageException {
        String name = key.replace('_', '-');
        Option option = Option.find("--" + name, OPTIONS);
        if (option == null) {
            throw new UsageException("unknown key \"" + key + "\"");
        }
        if (option.takes() != Option.Takes.NOTHING) {
            given.add(new Arguments.Given(option.name(), value));
        } else if (value.equals("true")) {
            given.add(new Arguments.Given(option.name(), ""));
        } else if (value.equals("false")) {
            given.removeIf(earlier -> earlier.name().equals(option.name()));
            given.add(new Arguments.Given("--no-" + name, ""));
        } else {
            throw new UsageException("\"" + key + "\" must be true or false, not '" + value + "'");
        }
    }
}
