package io.highwater.perf.experiment;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.DomainFinder;
import io.highwater.perf.results.TaskInfo;
import io.highwater.perf.support.UsageException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Turns the paths on the command line into tasks. */
public final class Tasks {
    private static final Pattern TASK_FILE = Pattern.compile("(?s)(.+)\\.(sas|pddl)(\\.gz)?");
    private static final Pattern DOMAIN_STEM = Pattern.compile("(?s)domain|domain[-_].+|.+-domain");
    private static final Pattern DOMAIN_AND_NUMBER = Pattern.compile("(?s)(.+)-p\\d+");

    private Tasks() {}

    /** The tasks in the given files and directories, in order. Domain files are passed over, so that globs work. */
    public static List<Task> find(List<Path> paths) throws IOException {
        Map<String, Task> tasks = new LinkedHashMap<>();
        for (Path file : files(paths)) {
            Matcher name = TASK_FILE.matcher(file.toFile().getName());
            if (!name.matches()) {
                throw new UsageException(file + ": a task's name must end in .sas or .pddl, with or without .gz");
            }
            boolean pddl = name.group(2).equals("pddl");
            if (pddl && DOMAIN_STEM.matcher(name.group(1)).matches()) {
                continue;
            }
            checkGzipHeader(file);
            Task task = describe(file, name.group(1), pddl);
            Task twin = tasks.put(task.info().name(), task);
            if (twin != null) {
                throw new UsageException(twin.info().file() + " and " + file + " would both be recorded as "
                        + task.info().name());
            }
        }
        if (tasks.isEmpty()) {
            throw new UsageException("no SAS+ task or PDDL problem in " + paths);
        }
        return List.copyOf(tasks.values());
    }

    private static Set<Path> files(List<Path> paths) throws IOException {
        Set<Path> files = new LinkedHashSet<>();
        for (Path path : paths) {
            Path absolute = path.toAbsolutePath().normalize();
            if (Files.isDirectory(absolute)) {
                try (Stream<Path> below = Files.walk(absolute, FileVisitOption.FOLLOW_LINKS)) {
                    below.filter(Files::isRegularFile)
                            .filter(file ->
                                    TASK_FILE.matcher(file.toFile().getName()).matches())
                            .sorted()
                            .forEach(files::add);
                }
            } else if (Files.exists(absolute)) {
                files.add(absolute);
            } else {
                throw new NoSuchFileException(path.toString());
            }
        }
        return files;
    }

    private static Task describe(Path file, String stem, boolean pddl) throws IOException {
        String folder = requireNonNull(file.getParent()).toFile().getName();
        String name = folder + "/" + stem + (pddl ? ".pddl" : ".sas");
        if (pddl) {
            Path domain = domainBeside(file);
            checkGzipHeader(domain);
            String digest = Digests.ofFiles(List.of(domain, file));
            return new Task(new TaskInfo(name, folder, file.toString(), digest), domain.toString());
        }
        Matcher numbered = DOMAIN_AND_NUMBER.matcher(stem);
        String domain = numbered.matches() ? numbered.group(1) : folder;
        return new Task(new TaskInfo(name, domain, file.toString(), Digests.ofFiles(List.of(file))), null);
    }

    /** Catches a misnamed file before the experiment starts. Damage further in shows when the task is unpacked. */
    private static void checkGzipHeader(Path file) throws IOException {
        if (file.toString().endsWith(".gz")) {
            try (InputStream raw = Files.newInputStream(file)) {
                new GZIPInputStream(raw).close();
            } catch (ZipException | EOFException e) {
                throw new UsageException(file + ": not an intact gzip file");
            }
        }
    }

    private static Path domainBeside(Path problem) {
        try {
            return DomainFinder.beside(problem);
        } catch (InputException e) {
            throw new UsageException(problem + ": no domain beside it, such as domain.pddl");
        }
    }
}
