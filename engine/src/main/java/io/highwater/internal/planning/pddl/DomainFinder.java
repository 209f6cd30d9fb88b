package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputException.Kind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the domain file that lies beside a problem file. */
public final class DomainFinder {
    private DomainFinder() {}

    public static Path beside(Path problem) throws InputException {
        String file = String.valueOf(problem.getFileName());
        String stem = withoutSuffix(withoutSuffix(file, ".gz"), ".pddl");
        // A domain made for this very problem comes before the folder's common one.
        Set<String> names = new LinkedHashSet<>();
        names.add("domain-" + stem + ".pddl");
        names.add(stem + "-domain.pddl");
        names.add("domain_" + stem + ".pddl");
        names.add("domain.pddl");
        for (int dash = stem.lastIndexOf('-'); dash > 0; dash = stem.lastIndexOf('-', dash - 1)) {
            names.add(stem.substring(0, dash) + "-domain.pddl");
        }
        for (String name : names) {
            for (String variant : List.of(name, name + ".gz")) {
                Path candidate = problem.resolveSibling(variant);
                if (Files.exists(candidate)) {
                    return candidate;
                }
            }
        }
        throw new InputException(
                Kind.UNREADABLE,
                problem + ": no domain file beside it (looked for " + String.join(", ", names)
                        + "); give the domain before the problem");
    }

    private static String withoutSuffix(String name, String suffix) {
        int stem = name.length() - suffix.length();
        return name.regionMatches(true, stem, suffix, 0, suffix.length()) ? name.substring(0, stem) : name;
    }
}
