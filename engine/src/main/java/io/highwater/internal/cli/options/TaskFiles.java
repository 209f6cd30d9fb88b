package io.highwater.internal.cli.options;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputStreams;
import io.highwater.internal.planning.input.TextDecoder;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.sas.SasReader;
import io.highwater.internal.planning.sas.task.SasTask;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** The one or two files that name a task. */
public final class TaskFiles {
    private static final int SNIFFED_CHARS = 512;

    private final List<Path> files;
    private final boolean isSas;

    public TaskFiles(List<Path> files) throws UsageException, InputException {
        if (files.isEmpty() || files.size() > 2) {
            throw new UsageException("a task is one or two files, not " + files.size());
        }
        this.files = files;
        isSas = files.size() == 1 && isSas(files.get(0));
        for (Path file : files) {
            if (files.size() == 2 && (isStdin(file) || hasExtension(file, ".sas"))) {
                throw new UsageException("a SAS+ task is a single file, but '" + file + "' came with another");
            }
        }
    }

    /** Tells SAS+ from PDDL by the extension, or else by the content. A pipe can be read only once, so it is SAS+. */
    private static boolean isSas(Path file) throws InputException {
        if (hasExtension(file, ".pddl") || hasExtension(file, ".md")) {
            return false;
        }
        if (isStdin(file) || hasExtension(file, ".sas") || !Files.isRegularFile(file)) {
            return true;
        }
        try (InputStream raw = InputStreams.open(file);
                Reader in = TextDecoder.reader(InputStreams.decompressed(raw))) {
            StringBuilder head = new StringBuilder();
            for (int c = in.read(); c >= 0 && head.length() < SNIFFED_CHARS; c = in.read()) {
                head.append((char) c);
            }
            String start = head.toString().replace('\uFEFF', ' ').strip();
            return !start.startsWith("(") && !start.startsWith(";") && !start.contains("```");
        } catch (IOException e) {
            return true;
        }
    }

    private static boolean isStdin(Path file) {
        return file.toString().equals("-");
    }

    public static boolean hasExtension(Path file, String extension) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(extension) || name.endsWith(extension + ".gz");
    }

    public boolean isSas() {
        return isSas;
    }

    public io.highwater.Task task() {
        Path last = files.get(files.size() - 1);
        if (isSas) {
            return isStdin(last) ? io.highwater.Task.sas(System.in, "stdin") : io.highwater.Task.sas(last);
        }
        return files.size() == 2 ? io.highwater.Task.pddl(files.get(0), last) : io.highwater.Task.pddl(last);
    }

    public SasTask readSas() throws InputException {
        return isStdin(files.get(0)) ? SasReader.read(System.in, "stdin") : SasReader.read(files.get(0));
    }

    public LiftedTask readPddl(Consumer<String> warnings) throws InputException {
        return PddlReader.read(files.size() == 2 ? files.get(0) : null, files.get(files.size() - 1), warnings);
    }
}
