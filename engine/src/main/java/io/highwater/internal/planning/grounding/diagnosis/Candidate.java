package io.highwater.internal.planning.grounding.diagnosis;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An instance of an action or a rule that would meet a need, with what it lacks itself.
 *
 * @param name such as {@code (drive a b)}; a variable is left where no object fits
 * @param step the instance as a step of a plan, or null for a rule and where a variable is left
 * @param isBlocked whether it lacks something that nothing can bring about
 */
record Candidate(String name, @Nullable String step, List<Need> lacks, boolean isBlocked) {
    /** Those that came nearest go first. */
    static final Comparator<Candidate> NEAREST_FIRST = Comparator.comparing(Candidate::isBlocked)
            .thenComparingInt(candidate -> candidate.lacks().size())
            .thenComparingDouble(Candidate::gap);

    private double gap() {
        return lacks.stream().mapToDouble(Need::gap).sum();
    }
}
