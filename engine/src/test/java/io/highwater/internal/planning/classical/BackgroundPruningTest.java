package io.highwater.internal.planning.classical;

import io.highwater.Task;
import io.highwater.internal.planning.Techniques;
import io.highwater.internal.planning.model.Technique;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BackgroundPruningTest {
    private static final int DOORS = 20;

    /** A key bends in the door that it opens, and the slide between the ledges goes one way. */
    private static final String DOMAIN = """
            (define (domain slide) (:types ledge key door)
              (:predicates (on ?l - ledge) (above ?l ?m - ledge) (bottom ?l - ledge) (lies ?k - key ?l - ledge)
                (held ?k - key) (straight ?k - key) (open ?d - door))
              (:action slide :parameters (?l ?m - ledge) :precondition (and (on ?l) (above ?l ?m))
                :effect (and (on ?m) (not (on ?l))))
              (:action take :parameters (?k - key ?l - ledge) :precondition (and (on ?l) (lies ?k ?l))
                :effect (and (held ?k) (not (lies ?k ?l))))
              (:action unlock :parameters (?d - door ?k - key ?l - ledge)
                :precondition (and (on ?l) (bottom ?l) (held ?k) (straight ?k))
                :effect (and (open ?d) (not (straight ?k)))))""";

    private static String each(IntFunction<String> text) {
        return IntStream.range(0, DOORS).mapToObj(text).collect(Collectors.joining(" "));
    }

    /** FF opens every door with one key, and so slides past the others. */
    @Test
    void countingKeepsTheSearchFromLeavingKeysBehind() throws Exception {
        String problem = """
                (define (problem p) (:domain slide) (:objects %s l%d - ledge %s - key %s - door)
                  (:init (on l0) (bottom l%d) %s) (:goal (and %s)))""".formatted(
                        each(i -> "l" + i),
                        DOORS,
                        each(i -> "k" + i),
                        each(i -> "d" + i),
                        DOORS,
                        each(i -> "(above l%d l%d) (lies k%d l%d) (straight k%d)".formatted(i, i + 1, i, i, i)),
                        each(i -> "(open d" + i + ")"));
        Techniques.assertBoundsWork(Technique.COUNTING, Task.pddlText(DOMAIN, problem), 5_000);
    }
}
