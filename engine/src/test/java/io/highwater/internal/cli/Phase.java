package io.highwater.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A phase of a run, with a task that stays in it for long.
 *
 * @param frame a part of a method's full name that is on some thread's stack in this phase, and in no earlier one
 * @param options those of {@code solve}, each without its dashes
 * @param codeAtLimit the exit code if the time limit ends the run there. It is 0 where there is a plan, and 11 where there is a proof
 */
record Phase(String name, String frame, Writing task, List<String> options, int codeAtLimit) {
    /** Writes a task into a directory, and returns its problem. */
    interface Writing {
        Path into(Path directory) throws IOException;
    }

    private static final String NUMBER =
            "(:action add :effect (increase (x) 2)) (:action take :effect (decrease (x) 2))";

    static List<Phase> all() {
        Writing quadruples = directory -> Run.quadruples(directory, 90);
        Writing lights = directory -> Run.batteryLights(directory, 40);
        return List.of(
                new Phase("classical reading", "pddl.PddlReader", Phase::manyAtoms, List.of("grounding=full"), 21),
                new Phase("classical grounding", "grounding.Grounder", quadruples, List.of("grounding=full"), 21),
                new Phase(
                        "classical pruning",
                        "pruning.mutexes",
                        directory -> Run.quadruples(directory, 12),
                        List.of("search=gbfs", "prune"),
                        23),
                new Phase("classical agile search", "agile.AgileWorker", directory -> Run.tiles("3x4"), List.of(), 23),
                new Phase(
                        "classical eager search",
                        "eager.EagerWorker",
                        directory -> Run.tiles("3x4"),
                        List.of("search=obat", "threads=2"),
                        23),
                new Phase("classical replay", "validation.LiftedValidator", slowCounter("", "(on b0)"), List.of(), 0),
                new Phase("classical improvement", "bounded.ImprovementWorker", lights, List.of("anytime"), 0),
                new Phase(
                        "classical explanation",
                        "diagnosis.PddlMissReport",
                        slowCounter("", "(not (on b0)) (full)"),
                        List.of("search=gbfs", "heuristic=blind"),
                        11),
                new Phase("numeric reading", "util.LongArithmetic", Phase::hugeValues, List.of(), 21),
                new Phase(
                        "numeric translation",
                        "translation.Translator",
                        numeric(
                                "(:action set :parameters (?a ?b ?c ?d) :effect (increase (y ?a ?b ?c ?d) (x)))"
                                        + NUMBER,
                                "(> (y o1 o2 o3 o4) 1)",
                                ""),
                        List.of(),
                        21),
                new Phase("numeric search", "agile.AgileWorker", numeric(NUMBER, "(= (x) 1)", ""), List.of(), 23),
                new Phase(
                        "numeric replay",
                        "validation.LiftedValidator",
                        slowCounter("(increase (x) 1)", "(> (x) 0)"),
                        List.of(),
                        0),
                new Phase(
                        "numeric improvement",
                        "bounded.ImprovementWorker",
                        numeric(
                                "(:action grow :precondition (> (x) 0) :effect (scale-up (x) 1.004167))" + NUMBER,
                                "(> (x) 9)",
                                "(:metric maximize (x))"),
                        List.of("anytime"),
                        0),
                new Phase(
                        "temporal search",
                        "guidance.TimedGuide",
                        directory -> jobs(directory, "(at 100 (not (open)))"),
                        List.of(),
                        23),
                new Phase(
                        "temporal improvement",
                        "improvement.TemporalSubject",
                        directory -> jobs(directory, ""),
                        List.of("anytime"),
                        0),
                new Phase("lifted choice of objects", "lifted.Selection", quadruples, List.of("grounding=lifted"), 23),
                new Phase("lifted search", "agile.AgileWorker", Phase::stripsLights, List.of("grounding=lifted"), 23),
                new Phase("grounding after a lifted plan", "lifted.Stages.whole", Run::crews, List.of("anytime"), 0));
    }

    /** Whether the run has its answer by then, and keeps it whatever stops it. */
    boolean hasAnswer() {
        return codeAtLimit < 20;
    }

    @Override
    public String toString() {
        return name;
    }

    private static String each(int count, IntFunction<String> text) {
        return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(" "));
    }

    private static Path write(Path directory, String domain, String problem) throws IOException {
        return Files.writeString(
                directory.resolve("task.pddl"),
                "(define (domain d) (:requirements :adl :fluents) " + domain + ")\n(define (problem p) (:domain d) "
                        + problem + ")");
    }

    private static Path manyAtoms(Path directory) throws IOException {
        return write(
                directory,
                "(:predicates (near ?a ?b))",
                "(:objects " + each(1500, i -> "o" + i) + ") (:init "
                        + each(1500, a -> each(1500, b -> "(near o" + a + " o" + b + ")")) + ") (:goal (and))");
    }

    private static Path hugeValues(Path directory) throws IOException {
        return write(
                directory,
                "(:functions (y ?a))",
                "(:objects " + each(2000, i -> "o" + i) + ") (:init "
                        + each(2000, i -> "(= (y o" + i + ") (*" + " 3e400".repeat(400) + "))") + ") (:goal (and))");
    }

    /** Forty jobs that one worker does, 200 units of time in all. The relaxation does them all at once. */
    private static Path jobs(Path directory, String deadline) throws IOException {
        return write(
                directory,
                """
                (:predicates (idle) (open) (done ?a))
                (:durative-action work :parameters (?a) :duration (= ?duration 5)
                  :condition (and (at start (idle)) (over all (open)))
                  :effect (and (at start (not (idle))) (at end (idle)) (at end (done ?a))))""",
                "(:objects " + each(40, i -> "o" + i) + ") (:init (idle) (open) " + deadline
                        + ") (:goal (forall (?a) (done ?a)))");
    }

    private static Writing numeric(String actions, String goal, String metric) {
        return directory -> write(
                directory,
                "(:functions (x) (y ?a ?b ?c ?d))" + actions,
                "(:objects " + each(90, i -> "o" + i) + ") (:init (= (x) 0)) (:goal " + goal + ")" + metric);
    }

    /**
     * A counter of 12 bits that must reach its end. Each step compares all pairs of 400 weights, which translation does once, and a
     * replay each time.
     */
    private static Writing slowCounter(String effect, String goal) {
        String domain = """
                (:types bit load) (:predicates (on ?b - bit) (below ?a ?b - bit) (full)) (:functions (x) (weight ?l - load))
                (:action tick :precondition (forall (?k ?l - load) (< (+ (weight ?k) (weight ?l)) 9))
                  :effect (and %s (when (forall (?b - bit) (on ?b)) (full)) (when (full) (not (full)))
                    (forall (?b - bit) (when (forall (?a - bit) (imply (below ?a ?b) (on ?a)))
                      (and (when (on ?b) (not (on ?b))) (when (not (on ?b)) (on ?b)))))))""";
        String problem = "(:objects %s - bit %s - load) (:init (= (x) 0) %s %s) (:goal (and %s %s))"
                .formatted(
                        each(12, i -> "b" + i),
                        each(400, i -> "l" + i),
                        each(12, b -> each(b, a -> "(below b" + a + " b" + b + ")")),
                        each(400, i -> "(= (weight l" + i + ") 1)"),
                        each(11, i -> "(on b" + (i + 1) + ")"),
                        goal);
        return directory -> write(directory, domain.formatted(effect), problem);
    }

    /**
     * {@link Run#batteryLights} in STRIPS, which the lifted search takes. The wires tell the lights apart. The battery is never both
     * charged and spent, which the relaxation misses.
     */
    private static Path stripsLights(Path directory) throws IOException {
        String domain = """
                (:predicates (on ?x) (wire ?x ?y) (charged) (spent))
                (:action charge :effect (and (charged) (not (spent))))
                (:action switch :parameters (?x ?y) :precondition (and (charged) (wire ?x ?y))
                  :effect (and (on ?x) (spent) (not (charged))))""";
        String problem = "(:objects %s) (:init %s) (:goal (and %s (charged) (spent)))"
                .formatted(
                        each(41, i -> "o" + i),
                        each(40, i -> "(wire o" + i + " o" + (i + 1) + ")"),
                        each(40, i -> "(on o" + i + ")"));
        return write(directory, domain, problem);
    }
}
