package io.highwater.internal.cli.batch;

import io.highwater.Options;
import io.highwater.Task;
import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Limits;
import io.highwater.internal.cli.options.Option;
import io.highwater.internal.cli.options.SearchFlags;
import io.highwater.internal.cli.options.TaskFiles;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.Spelling;
import io.highwater.internal.platform.AddressSpace;
import io.highwater.internal.platform.ProcessInfo;
import io.highwater.internal.search.run.WorkerThreads;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem of a batch, with its options. It is made from <em>fields</em>: the keys of a JSON request, each with its
 * value as text.
 * @param settings its options but for the time limit, which {@link #options} sets
 * @param bytes its memory limit
 */
record Request(
        Task task,
        boolean isSas,
        Options.Builder settings,
        Limits limits,
        long bytes,
        boolean wantsEachPlan,
        boolean wantsNearestSteps,
        boolean wantsOptimum) {
    /** The options that each request may have. As a key, {@code --time-limit} is {@code time_limit}. */
    static final List<Option> OPTIONS = Stream.concat(
                    SearchFlags.OPTIONS.stream(),
                    Stream.of(
                            Option.flag("--each-plan", "Print a line for each plan as it comes, before the answer."),
                            Option.flag(
                                    "--nearest-steps",
                                    "Without a plan: give the steps to the state that came nearest."),
                            Option.value("--threads", "N", "Workers for each problem. Default: its share of the CPUs."),
                            Option.value("--time-limit", "TIME", "Wall clock for each problem: 90, 90s, 5m or 1h."),
                            Option.value(
                                    "--memory-limit",
                                    "SIZE",
                                    "Memory for each problem: 512M or 8G. Default: its share of what is free.")))
            .toList();

    private static final List<String> TASK_KEYS =
            List.of("problem", "domain", "problem_text", "domain_text", "sas_text");

    /** The batch's own options, which apply unless a request overrides them. */
    static final class Defaults {
        private final Arguments arguments;
        private final @Nullable String domain;
        private final int threads;
        private final long bytes;

        /** Checks the batch's own options. The domain is that of a PDDL problem that comes without one. */
        Defaults(Arguments arguments, @Nullable String domain, int threads, int jobs) throws UsageException {
            this.arguments = arguments;
            this.domain = domain;
            this.threads = threads;
            bytes = Math.max(1, Math.min(ProcessInfo.affordableBytes(), AddressSpace.freeBytes(jobs * threads)) / jobs);
            settings(arguments);
        }

        private Options.Builder settings(Arguments given) throws UsageException {
            Limits limits = Limits.of(given);
            return SearchFlags.read(given)
                    .threads(given.count("--threads", WorkerThreads.MAX_COUNT, threads))
                    .memoryLimit(limits.bytes() == Limits.MACHINE ? bytes : limits.bytes());
        }
    }

    /** A task, and whether it is in SAS+. */
    private record Source(Task task, boolean isSas) {}

    /** The options for an attempt that starts once that much of the time limit is spent. */
    Options options(double spentSeconds) {
        return settings.timeLimit(limits.timeAfter(spentSeconds)).build();
    }

    static Request of(Map<String, String> fields, Defaults defaults) throws UsageException {
        List<Arguments.Given> given = new ArrayList<>(defaults.arguments.options());
        for (Map.Entry<String, String> field : fields.entrySet()) {
            if (!TASK_KEYS.contains(field.getKey())) {
                addOption(field.getKey(), field.getValue(), given);
            }
        }
        Arguments arguments = new Arguments("batch", given, List.of());
        Options.Builder settings;
        try {
            settings = defaults.settings(arguments);
        } catch (UsageException e) {
            throw withKey(String.valueOf(e.getMessage()));
        }
        Source source = source(fields, defaults.domain);
        return new Request(
                source.task(),
                source.isSas(),
                settings,
                Limits.of(arguments),
                settings.build().memoryLimit().orElseThrow(),
                arguments.has("--each-plan"),
                arguments.has("--nearest-steps"),
                arguments.has("--optimal"));
    }

    /** Rewrites a message that starts with {@code --time-limit} to start with {@code "time_limit"}, and so on. */
    private static UsageException withKey(String message) {
        int end = message.indexOf(' ');
        return new UsageException(
                message.startsWith("--") && end > 0
                        ? '"' + keyOf(message.substring(0, end)) + '"' + message.substring(end)
                        : message);
    }

    private static String keyOf(String option) {
        return option.substring(2).replace('-', '_');
    }

    private static Source source(Map<String, String> fields, @Nullable String commonDomain) throws UsageException {
        String problem = fields.get("problem");
        String domain = fields.get("domain");
        String problemText = fields.get("problem_text");
        String domainText = fields.get("domain_text");
        String sasText = fields.get("sas_text");
        long parts = fields.keySet().stream().filter(TASK_KEYS::contains).count();
        if (sasText != null && parts == 1) {
            return new Source(Task.sasText(sasText), true);
        }
        boolean hasOneProblem = parts == (domain == null && domainText == null ? 1 : 2);
        if (hasOneProblem && problem != null && domainText != null) {
            return new Source(Task.pddlText(domainText, path("problem", problem)), false);
        }
        if (hasOneProblem && problem != null) {
            TaskFiles files = files(domain, problem);
            if (domain == null && commonDomain != null && !files.isSas()) {
                files = files(commonDomain, problem);
            }
            return new Source(files.task(), files.isSas());
        }
        if (hasOneProblem && problemText != null) {
            String file = domain == null ? commonDomain : domain;
            Task task = domainText != null
                    ? Task.pddlText(domainText, problemText)
                    : file != null ? Task.pddlText(path("domain", file), problemText) : Task.pddlText(problemText);
            return new Source(task, false);
        }
        throw new UsageException("a request needs one task: \"problem\" or \"problem_text\", perhaps with"
                + " \"domain\" or \"domain_text\"; or \"sas_text\"");
    }

    private static TaskFiles files(@Nullable String domain, String problem) throws UsageException {
        try {
            return new TaskFiles(
                    domain == null
                            ? List.of(path("problem", problem))
                            : List.of(path("domain", domain), path("problem", problem)));
        } catch (InputException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    /** Checks a path. It must be a regular file: a pipe could block for ever, and stdin holds the requests. */
    private static Path path(String key, String name) throws UsageException {
        if (name.isEmpty()) {
            throw new UsageException("\"" + key + "\" is empty");
        }
        if ((name.contains("(define") || name.startsWith("begin_version")) && !new File(name).exists()) {
            String textKey = name.startsWith("begin_version") ? "sas" : key;
            throw new UsageException("\"" + key + "\" is a file's path; its text goes in \"" + textKey + "_text\"");
        }
        if (RawRequest.isLongAndMissing(name)) {
            throw new UsageException(name + ": no such file");
        }
        Path path = Arguments.path(name);
        if (name.equals("-") || (Files.exists(path) && !Files.isRegularFile(path))) {
            throw new UsageException(name + ": not a regular file");
        }
        return path;
    }

    private static void addOption(String key, String value, List<Arguments.Given> given) throws UsageException {
        String name = key.replace('_', '-');
        Option option = Option.find("--" + name, OPTIONS);
        if (option == null) {
            List<String> keys = new ArrayList<>(TASK_KEYS);
            keys.addAll(List.of("id", "cancel"));
            OPTIONS.forEach(known -> keys.add(keyOf(known.name())));
            String shown = RawRequest.excerpt(key);
            throw new UsageException("unknown key \"" + shown + "\"" + Spelling.suggestion(shown, keys));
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
