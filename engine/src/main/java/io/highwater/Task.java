package io.highwater;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.sas.SasReader;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Where a planning task comes from. Nothing is read before {@link Planner#solve}, so that limits and cancellation cover
 * the reading too. Files and streams may be gzipped.
 */
public final class Task {
    private interface Loader {
        PlanningModel load(Translation translation) throws InputException;
    }

    private interface PddlLoader {
        LiftedTask read(Consumer<String> warnings) throws InputException;
    }

    private final Loader loader;

    private Task(Loader loader) {
        this.loader = loader;
    }

    /**
     * {@return the PDDL task in two files}
     *
     * @param domain the domain's file
     * @param problem the problem's file
     */
    public static Task pddl(Path domain, Path problem) {
        requireNonNull(domain, "domain");
        requireNonNull(problem, "problem");
        return ofPddl(warnings -> PddlReader.read(domain, problem, warnings));
    }

    /**
     * {@return the PDDL task whose domain is in the problem's file, or beside it as on the command line}
     *
     * @param problem the problem's file
     */
    public static Task pddl(Path problem) {
        requireNonNull(problem, "problem");
        return ofPddl(warnings -> PddlReader.read(null, problem, warnings));
    }

    /**
     * {@return the PDDL task in two strings}
     *
     * @param domain the domain's text
     * @param problem the problem's text
     */
    public static Task pddlText(String domain, String problem) {
        requireNonNull(domain, "domain");
        requireNonNull(problem, "problem");
        return ofPddl(warnings -> PddlReader.parse(domain, problem, warnings));
    }

    /**
     * {@return the PDDL task whose domain is in a file, and whose problem is in a string}
     *
     * @param domain the domain's file
     * @param problem the problem's text
     */
    public static Task pddlText(Path domain, String problem) {
        requireNonNull(domain, "domain");
        requireNonNull(problem, "problem");
        return ofPddl(warnings -> PddlReader.parse(domain, problem, warnings));
    }

    /**
     * {@return the PDDL task whose domain is in a string, and whose problem is in a file}
     *
     * @param domain the domain's text
     * @param problem the problem's file
     */
    public static Task pddlText(String domain, Path problem) {
        requireNonNull(domain, "domain");
        requireNonNull(problem, "problem");
        return ofPddl(warnings -> PddlReader.parse(domain, problem, warnings));
    }

    /**
     * {@return the PDDL task in one string}
     *
     * @param text the domain and the problem, in either order
     */
    public static Task pddlText(String text) {
        requireNonNull(text, "text");
        return ofPddl(warnings -> PddlReader.parse(text, warnings));
    }

    private static Task ofPddl(PddlLoader pddl) {
        return new Task(translation -> translation.ofPddl(pddl.read(translation::warn)));
    }

    /**
     * {@return the SAS+ task in a file}
     *
     * @param file in Fast Downward's format, version 3
     */
    public static Task sas(Path file) {
        requireNonNull(file, "file");
        return new Task(translation -> translation.ofSas(SasReader.read(file)));
    }

    /**
     * {@return the SAS+ task in a stream} It can be solved once, and the stream is then closed. A read that blocks holds
     * up the end of the run, unless the stream answers interrupts.
     *
     * @param in in Fast Downward's format, version 3
     * @param name what error messages call the stream
     */
    public static Task sas(InputStream in, String name) {
        requireNonNull(in, "in");
        requireNonNull(name, "name");
        return new Task(translation -> translation.ofSas(SasReader.read(in, name)));
    }

    /**
     * {@return the SAS+ task in a string}
     *
     * @param text in Fast Downward's format, version 3
     */
    public static Task sasText(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return new Task(translation -> translation.ofSas(SasReader.read(new ByteArrayInputStream(bytes), "task")));
    }

    PlanningModel load(Translation translation) throws InputException {
        return loader.load(translation);
    }
}
