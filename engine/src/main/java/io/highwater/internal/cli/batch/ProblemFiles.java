package io.highwater.internal.cli.batch;

import io.highwater.internal.cli.options.TaskFiles;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.TextFiles;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The problems among some files, and below some directories. A file that defines only a domain is no problem. */
final class ProblemFiles {
    private static final Pattern COMMENT = Pattern.compile(";[^\r\n]*+");
    private static final Pattern DEFINITION =
            Pattern.compile("\\(\\s*+define\\s*+\\(\\s*+(domain|problem)\\b", Pattern.CASE_INSENSITIVE);

    private final List<Path> named;
    private final Queue<Path> candidates = new ArrayDeque<>();

    ProblemFiles(List<Path> named) throws UsageException {
        this.named = named;
        for (Path path : named) {
            candidates.addAll(Files.isDirectory(path) ? below(path) : Set.of(path));
        }
        skipDomains();
        if (candidates.isEmpty()) {
            throw new UsageException("found no PDDL problem or SAS+ task in " + named.get(0));
        }
    }

    /** The first file named, if it is a domain and no other file named is one. */
    @Nullable
    String leadingDomain() {
        return isDomain(named.get(0)) && named.stream().skip(1).noneMatch(ProblemFiles::isDomain)
                ? named.get(0).toString()
                : null;
    }

    /** The next problem's name, or null. */
    @Nullable
    String next() {
        skipDomains();
        return candidates.isEmpty() ? null : candidates.remove().toString();
    }

    private void skipDomains() {
        while (!candidates.isEmpty() && isDomain(candidates.element())) {
            candidates.remove();
        }
    }

    /** The PDDL and SAS+ files, by name. Hidden files are left out. What cannot be read is kept, to be reported. */
    private static Set<Path> below(Path top) throws UsageException {
        Set<Path> found = new TreeSet<>();
        try {
            Files.walkFileTree(top, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                    return !directory.equals(top) && isHidden(directory)
                            ? FileVisitResult.SKIP_SUBTREE
                            : FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    if (!isHidden(file)
                            && (TaskFiles.hasExtension(file, ".pddl") || TaskFiles.hasExtension(file, ".sas"))) {
                        found.add(file);
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException cause) {
                    if (!(cause instanceof FileSystemLoopException)) {
                        found.add(file);
                    }
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException e) {
            throw new UsageException("cannot list " + top + ": " + e.getMessage());
        }
        return found;
    }

    private static boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }

    private static boolean isDomain(Path file) {
        if (!Files.isRegularFile(file) || TaskFiles.hasExtension(file, ".sas")) {
            return false;
        }
        try {
            String text = TextFiles.read(file, InputException.Kind.BAD_PDDL);
            Matcher definition = DEFINITION.matcher(COMMENT.matcher(text).replaceAll(""));
            boolean hasDomain = false;
            while (definition.find()) {
                if (definition.group(1).equalsIgnoreCase("problem")) {
                    return false;
                }
                hasDomain = true;
            }
            return hasDomain;
        } catch (InputException | OutOfMemoryError e) {
            // Solving it will say what is wrong.
            return false;
        }
    }
}
