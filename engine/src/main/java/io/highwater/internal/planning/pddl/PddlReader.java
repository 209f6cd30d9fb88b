package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputException.Kind;
import io.highwater.internal.planning.input.TextFiles;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads and checks a PDDL task, classical, numeric or temporal. */
public final class PddlReader {
    private PddlReader() {}

    /**
     * Reads a task from files, each of which is opened once.
     *
     * @param domain null to look in the problem's file, and then beside it
     */
    public static LiftedTask read(@Nullable Path domain, Path problem, Consumer<String> warnings)
            throws InputException {
        if (domain != null && !domain.equals(problem)) {
            return build(definitions(domain), definitions(problem), warnings);
        }
        List<Definition> given = definitions(problem);
        if (domain != null || given.size() == 2) {
            return build(given, given, warnings);
        }
        if (given.get(0).isDomain()) {
            throw given.get(0).node().error("this is a domain; give a problem file as well");
        }
        return build(definitions(DomainFinder.beside(problem)), given, warnings);
    }

    /** Reads a task from texts, which messages call "domain" and "problem". */
    public static LiftedTask parse(String domainText, String problemText, Consumer<String> warnings)
            throws InputException {
        return build(
                Definition.in(new Source("domain", domainText)),
                Definition.in(new Source("problem", problemText)),
                warnings);
    }

    /** Reads a task whose domain is in a file, and whose problem is a text. */
    public static LiftedTask parse(Path domain, String problemText, Consumer<String> warnings) throws InputException {
        return build(definitions(domain), Definition.in(new Source("problem", problemText)), warnings);
    }

    /** Reads a task whose domain is a text, and whose problem is in a file. */
    public static LiftedTask parse(String domainText, Path problem, Consumer<String> warnings) throws InputException {
        return build(Definition.in(new Source("domain", domainText)), definitions(problem), warnings);
    }

    /** Reads a task from one text that holds both parts, which messages call "problem". */
    public static LiftedTask parse(String text, Consumer<String> warnings) throws InputException {
        List<Definition> given = Definition.in(new Source("problem", text));
        if (given.size() == 1) {
            Definition only = given.get(0);
            throw only.node()
                    .error(
                            only.isDomain()
                                    ? "this is a domain; give a problem as well"
                                    : "this is a problem; give its domain as well");
        }
        return build(given, given, warnings);
    }

    private static List<Definition> definitions(Path file) throws InputException {
        return Definition.in(new Source(file.toString(), TextFiles.read(file, Kind.BAD_PDDL)));
    }

    private static LiftedTask build(List<Definition> first, List<Definition> second, Consumer<String> out)
            throws InputException {
        Warnings warnings = new Warnings(out);
        Definition domain = prefer(first, true);
        Definition problem = prefer(second, false);
        if (domain.isDomain() == problem.isDomain()) {
            throw domain.isDomain()
                    ? problem.node().error("expected a problem, but this is a domain too")
                    : domain.node().error("expected a domain, but this is a problem too");
        }
        if (problem.isDomain()) {
            warnings.warn(domain.node(), "the domain and the problem are swapped; the domain comes first");
        }
        try {
            return problem.isDomain()
                    ? TaskBuilder.build(problem, domain, warnings)
                    : TaskBuilder.build(domain, problem, warnings);
        } catch (InputException e) {
            throw Punctuation.blame(e, domain, problem);
        }
    }

    private static Definition prefer(List<Definition> definitions, boolean domain) {
        return definitions.get(definitions.get(0).isDomain() == domain ? 0 : definitions.size() - 1);
    }
}
