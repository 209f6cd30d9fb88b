package io.highwater.internal.planning.pddl;

import java.util.List;

/** The requirement flags of PDDL 1.2 to 3.1. They never decide what is accepted. */
final class Requirements {
    static final String TYPING = ":typing";
    static final String NEGATION = ":negative-preconditions";
    static final String DISJUNCTION = ":disjunctive-preconditions";
    static final String EQUALITY = ":equality";
    static final String EXISTS = ":existential-preconditions";
    static final String FORALL = ":universal-preconditions";
    static final String CONDITIONAL_EFFECTS = ":conditional-effects";
    static final String DERIVED = ":derived-predicates";
    static final String COSTS = ":action-costs";
    static final String NUMBERS = ":numeric-fluents";

    static final String DURATIVE = ":durative-actions";
    static final String TIMED_LITERALS = ":timed-initial-literals";

    private Requirements() {}

    /** The flags that a flag stands for; none if it is unknown. */
    static List<String> includedIn(String flag) {
        return switch (flag) {
            case ":adl", ":ucpop" ->
                List.of(TYPING, NEGATION, DISJUNCTION, EQUALITY, EXISTS, FORALL, CONDITIONAL_EFFECTS);
            case ":quantified-preconditions" -> List.of(EXISTS, FORALL);
            case DISJUNCTION -> List.of(DISJUNCTION, NEGATION);
            case ":fluents", NUMBERS -> List.of(COSTS, NUMBERS);
            case TIMED_LITERALS -> List.of(TIMED_LITERALS, DURATIVE);
            case ":domain-axioms" -> List.of(DERIVED);
            case ":strips",
                    TYPING,
                    NEGATION,
                    EQUALITY,
                    EXISTS,
                    FORALL,
                    CONDITIONAL_EFFECTS,
                    DERIVED,
                    COSTS,
                    ":object-fluents",
                    DURATIVE,
                    ":duration-inequalities",
                    ":continuous-effects",
                    ":preferences",
                    ":constraints",
                    ":time" -> List.of(flag);
            default -> List.of();
        };
    }
}
