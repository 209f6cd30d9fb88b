package io.highwater.internal.planning.lifted.heuristics;

import static io.highwater.internal.planning.Techniques.assertBoundsWork;

import io.highwater.Task;
import io.highwater.internal.planning.model.Technique;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The directed exploration, on a task whose atoms are nearly all cheaper than its goal. */
@Timeout(120)
class GoalDistancesTest {
    private static final String DOMAIN = """
            (define (domain cube) (:predicates (at ?x ?y ?z) (next ?a ?b))
            (:action along-x :parameters (?x ?y ?z ?to) :precondition (and (at ?x ?y ?z) (next ?x ?to))
              :effect (and (not (at ?x ?y ?z)) (at ?to ?y ?z)))
            (:action along-y :parameters (?x ?y ?z ?to) :precondition (and (at ?x ?y ?z) (next ?y ?to))
              :effect (and (not (at ?x ?y ?z)) (at ?x ?to ?z)))
            (:action along-z :parameters (?x ?y ?z ?to) :precondition (and (at ?x ?y ?z) (next ?z ?to))
              :effect (and (not (at ?x ?y ?z)) (at ?x ?y ?to))))
            """;

    /** From one corner of a cube of 40 x 40 x 40 places to a place deep inside. Steps may also lead away from it. */
    @Test
    void theExplorationHeadsForTheGoal() throws Exception {
        StringBuilder objects = new StringBuilder("n0");
        StringBuilder links = new StringBuilder();
        for (int i = 1; i < 40; i++) {
            objects.append(" n").append(i);
            links.append("(next n%d n%d) (next n%d n%d)".formatted(i - 1, i, i, i - 1));
        }
        Task task = Task.pddlText(
                DOMAIN,
                "(define (problem p) (:domain cube) (:objects " + objects + ") (:init (at n0 n0 n0) " + links
                        + ") (:goal (at n20 n35 n30)))");
        assertBoundsWork(Technique.DIRECTED_EXPLORATION, task, 14_000);
    }
}
