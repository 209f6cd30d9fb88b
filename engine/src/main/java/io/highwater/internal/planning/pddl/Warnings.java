package io.highwater.internal.planning.pddl;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Passes warnings on with their place. It drops repeats, and all after a fixed number. */
final class Warnings {
    private static final int MOST = 20;

    private final Consumer<String> out;
    private final Set<String> given = new HashSet<>();
    private final Set<String> requirements = new HashSet<>();

    Warnings(Consumer<String> out) {
        this.out = out;
    }

    void warn(Node place, String message) {
        if (given.size() <= MOST && given.add(message)) {
            out.accept(given.size() > MOST ? "further warnings are left out" : place.locate(message));
        }
    }

    /** Notes a declared requirement, with those that it includes. */
    void declare(Node requirement) {
        List<String> included = Requirements.includedIn(requirement.word());
        if (included.isEmpty()) {
            warn(requirement, "unknown requirement " + requirement.brief() + " is ignored");
        }
        requirements.addAll(included);
    }

    /** Warns at the first use of a feature whose requirement is not declared. */
    void uses(Node place, String requirement) {
        if (requirements.add(requirement)) {
            warn(place, requirement + " is used, but not listed in :requirements");
        }
    }
}
