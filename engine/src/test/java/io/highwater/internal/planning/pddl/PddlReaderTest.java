package io.highwater.internal.planning.pddl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.grounding.StateSpace;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputException.Kind;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.PlanReader;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PddlReaderTest {
    private static final String DOMAIN = """
            ; café
            (define (domain d) (:requirements :adl :action-costs :derived-predicates)
              (:types pot lid)
              (:predicates (hot ?p - pot) (done) (ready))
              (:functions (total-cost) (fuel) (price ?p - pot))
              (:action boil :parameters (?p - pot) :precondition (hot ?p) :effect (and (done) (increase (total-cost) 2)))
              ; more
            )
            """;
    private static final String PROBLEM = """
            (define (problem p) (:domain d)
              (:objects urn - pot)
              (:init (hot urn))
              (:goal (done))
              (:metric minimize (total-cost)))
            """;

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private LiftedTask edited(String from, String to) throws InputException {
        assertTrue((DOMAIN + PROBLEM).contains(from));
        return PddlReader.parse(DOMAIN.replace(from, to), PROBLEM.replace(from, to), warnings::add);
    }

    private static void isSolved(LiftedTask task) throws InputException {
        assertEquals(
                List.of("boil urn"),
                new StateSpace(Grounder.ground(task, warning -> {}).task()).shortestPlan());
        assertEquals(
                "",
                LiftedValidator.validate(task, WrittenPlan.of(List.of("boil urn")))
                        .message());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            (hot ?p) :e | (hot ?q) :e | BAD_PDDL | undeclared variable '?q'; did you mean '?p'?
            (hot ?p) :e | (hot p) :e | BAD_PDDL | did you mean '?p'?
            (hot ?p) :e | (hot ?p ?p) :e | BAD_PDDL | 'hot' takes 1 argument(s), but has 2
            (hot ?p) :e | (and (hot ?p) :e | BAD_PDDL | (and ...) is never closed
            (hot ?p) :e | (hot ?p)) :e | BAD_PDDL | ':effect' is outside any section
            (hot ?p) :e | (hot ?p) (ready) :e | BAD_PDDL | join several parts with (and ...)
            (hot ?p) :e | (when (ready) (done)) :e | BAD_PDDL | use 'imply'
            :precondition | :preconditions | BAD_PDDL | did you mean ':precondition'?
            (:objects | (:object | BAD_PDDL | did you mean ':objects'?
            (?p - pot) | (?p ?p - pot) | BAD_PDDL | declared twice
            (and (done) | (or (done) | BAD_PDDL | 'or' is not allowed here
            pot lid) | pot - lid lid - pot) | BAD_PDDL | form a cycle
            urn - pot | urn - pot urn - lid | BAD_PDDL | unrelated types
            (hot urn) | (hot urn) (not (hot urn)) | BAD_PDDL | both true and false
            (hot urn) | (= (fuel) 1) (= (fuel) 2) | BAD_PDDL | two different values
            (:goal (done)) | (:init) | BAD_PDDL | no :goal
            ; more | (:derived (done) (ready)) | BAD_PDDL | no effect may change it
            ; more | (:derived (hot ?p) (ready)) | BAD_PDDL | may not appear in :init
            ; more | (:derived (ready) (not (ready))) | BAD_PDDL | cannot be stratified
            ; more | (:action boil :parameters (?p) :effect (ready)) | BAD_PDDL | defined twice
            (increase (total-cost) | (increase (totalcost) | BAD_PDDL | did you mean 'total-cost'?
            (:goal (done)) | (:goal (preference p (done))) | UNSUPPORTED | preferences
            (hot urn) | (at -5 (hot urn)) | BAD_PDDL | a time cannot be negative
            (hot urn) | (at 5 (done)) (at 5 (not (done))) | BAD_PDDL | says otherwise for time 5
            (hot urn) | (= (fuel) urn) | UNSUPPORTED | object fluents
            ; more | (:constraints (always (done))) | UNSUPPORTED | :constraints
            (hot ?p) :e | (< (total-time) 9) :e | UNSUPPORTED | read total-time
            minimize (total-cost) | minimize (is-violated p) | UNSUPPORTED | preferences
            ; more | (:durative-action simmer) | BAD_PDDL | has no :duration
            ; more | (:durative-action a :duration (= ?duration -1)) | BAD_PDDL | negative
            ; more | (:durative-action a :duration (= ?duration 1) :condition (done)) | BAD_PDDL | (over all ...)
            ; more | (:durative-action a :duration (= ?duration 1) :effect (done)) | BAD_PDDL | (at end ...)
            ; more | (:durative-action a :duration () :effect (increase (fuel) (* #t 2))) | UNSUPPORTED | continuous
            ; more | (:process simmer) | UNSUPPORTED | process
            minimize | minimise | BAD_PDDL | expected 'minimize' or 'maximize'
            (hot ?p) :e | (> ?p 2) :e | BAD_PDDL | '?p' stands for an object
            (hot ?p) :e | (fuel) :e | BAD_PDDL | 'fuel' is a function, not a predicate
            (hot ?p) :e | (decrease (fuel) 1) :e | BAD_PDDL | belongs in an effect
            (and (done) | (and (= (fuel) 1) | BAD_PDDL | it is a test
            (and (done) | (and (assign (fule) 1) | BAD_PDDL | did you mean 'fuel'?
            (and (done) | (and (increase 1 (fuel)) | BAD_PDDL | the function that 'increase' changes
            (hot urn) | (= (fuel) (/ 1 0)) | BAD_PDDL | divides by zero
            (hot urn) | (= (fuel) (+ 1 (price urn))) | BAD_PDDL | cannot be computed
            urn - pot | urn, jar - pot | BAD_PDDL | problem:2:16: a comma separates nothing
            urn - pot | urn - pot jar , pan - pot | BAD_PDDL | a comma
            urn - pot | jar,urn - pot | BAD_PDDL | problem:2:16: a comma
            urn - pot | jar，urn - pot | BAD_PDDL | problem:2:16: a comma
            urn - pot | jar/urn - pot | BAD_PDDL | problem:2:16: '/' separates nothing
            urn - pot | jar; urn - pot | BAD_PDDL | problem:2:16: a semicolon starts a comment
            pot lid) | pot, lid) | BAD_PDDL | domain:3:14: a comma
            (?p - pot) | (?p, ?q - pot) | BAD_PDDL | a comma
            (?p - pot) | (?p - pot, ?q - lid) | BAD_PDDL | a comma
            (hot urn) | (hot urn), (ready) | BAD_PDDL | problem:3:19: a comma
            (hot urn) | (hot urn,urn) | BAD_PDDL | a comma
            (hot urn) | (= (fuel) 2,5) | BAD_PDDL | a number has no comma
            (problem p) | (problem big p) | BAD_PDDL | 'p' follows the problem's name
            (domain d) | (domain d 2) | BAD_PDDL | '2' follows the domain's name
            (domain d) | (domain) | BAD_PDDL | the domain's name is missing
            (:domain d) | (:domain my d) | BAD_PDDL | join 'my' and 'd'
            :action boil | :action boil water | BAD_PDDL | join 'boil' and 'water'
            (done) (ready)) | (done) (all ready)) | BAD_PDDL | join 'all' and 'ready'
            (?p - pot) | (?p - pot lid) | BAD_PDDL | join 'pot' and 'lid'
            (?p - pot) | (?p pot) | BAD_PDDL | a type needs ' - ' before it
            urn | tea urn | BAD_PDDL | join 'tea' and 'urn'
            urn | 'tea urn' | BAD_PDDL | quotes do not make one name
            (hot urn) | (hot u rn) | BAD_PDDL | did you mean 'urn'?
            (increase (total-cost) | (increase (total cost) | BAD_PDDL | did you mean 'total-cost'?
            (:init | oops, (:init | BAD_PDDL | a comma
            (:init | oops and, (:init | BAD_PDDL | found 'oops'
            (hot urn) | (= 5 (fuel)) | BAD_PDDL | the function first
            (hot urn) | (> (fuel) 5) | BAD_PDDL | '>' is not allowed here
            (hot ?p) :e | (!= (fuel) 1) :e | BAD_PDDL | write (not (= ...))
            (hot ?p) :e | ((fuel) >= 1) :e | BAD_PDDL | '>=' comes first
            (hot ?p) :e | (> (abs (fuel)) 1) :e | UNSUPPORTED | such as 'abs'
            cost) 2) | cost) (* #t 2)) | UNSUPPORTED | continuous effects
            ; more | (:process leak) | UNSUPPORTED | :process
            (and (done) | (oneof (done) | UNSUPPORTED | oneof
            """)
    void refusesByName(String from, String to, Kind kind, String words) {
        InputException error = assertThrows(InputException.class, () -> edited(from, to));
        assertEquals(kind, error.kind());
        assertTrue(error.getMessage().lines().findFirst().orElseThrow().contains(words), error.getMessage());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            (:domain d) | (:domain e) | names the domain 'e'
            :adl | :adl :magic | unknown requirement
            :adl | :strips | :typing is used
            (hot urn) | (hot urn) (not (done)) | negated atoms
            (hot urn) | (hot urn) (= (total-cost) 0) (= (total-cost) 1) | the first counts
            (hot urn) | (and (hot urn)) | needs no 'and'
            (hot ?p) :e | (hot urn) :e | not among the domain's :constants
            urn - pot | urn - pot urn | declared twice
            urn - pot | urn - pot spare- lid | read as one name
            (:goal (done)) | (:goal (done) (hot urn)) | several conditions
            (hot ?p - pot) | (hot ?p - lid) | not of type lid
            (total-cost) (fuel) | (fuel) | not listed in :functions
            minimize (total-cost) | minimize (total-time) | number of steps
            ; more | (:action boil :parameters (?p - lid) :effect (ready)) | several actions
            ; more | (:derived (warm) (done)) | not listed in :predicates
            """)
    void acceptsWithAWarning(String from, String to, String words) throws InputException {
        isSolved(edited(from, to));
        assertTrue(String.join("\n", warnings).contains(words), warnings.toString());
    }

    @Test
    void aCommaThatDoesNoHarmIsLeftAlone() throws InputException {
        assertTrue(
                LiftedValidator.validate(edited("urn", "u1,2"), PlanReader.parse("plan", "(boil u1,2)", warnings::add))
                        .valid());
        isSolved(edited("(ready))", "(ready ?a, ?b))"));
        InputException error = assertThrows(
                InputException.class,
                () -> PddlReader.parse(
                        DOMAIN, PROBLEM.replace("urn -", "u1,2 -").replace("urn", "u1,3"), warnings::add));
        assertTrue(error.getMessage().contains("did you mean 'u1,2'?"), error.getMessage());
    }

    @Test
    void aFluentThatNeverGetsAValueIsNamed() throws InputException {
        edited("(hot ?p) :effect (and", "(> (fuel) 0) :effect (and (decrease (fuel) 1)");
        assertTrue(warnings.toString().contains("'fuel' has no values in :init"), warnings.toString());
        warnings.clear();
        edited("(hot ?p) :effect (and", "(> (fuel) 0) :effect (and (assign (fuel) 1)");
        assertFalse(warnings.toString().contains("no values"), warnings.toString());
    }

    @Test
    void aSemicolonThatHidesANameIsBlamed() {
        InputException error = assertThrows(InputException.class, () -> edited("urn - pot", "jar; urn\n - pot"));
        assertTrue(
                error.getMessage().startsWith("problem:2:16: a semicolon starts a comment, which hides 'urn'"),
                error.getMessage());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "```pddl\n@```\n",
                "Sure; here (as asked):\n\n  ````lisp title=x\n@\n  ````\nRun it:\n```sh\nff -o d\n```",
                "~~~\n@~~~",
                "```pddl\n@",
                "@```\nDone.",
                "``` @```"
            })
    void readsPddlInAMarkdownFence(String frame) throws InputException {
        String problem = frame.replace("@", PROBLEM);
        isSolved(PddlReader.parse(frame.replace("@", DOMAIN), problem, warnings::add));
        assertEquals(2, warnings.size());
        assertTrue(warnings.get(1).contains("the problem is in a Markdown fence"), warnings.toString());
        InputException error = assertThrows(
                InputException.class,
                () -> PddlReader.parse(DOMAIN, problem.replace("hot urn", "hot unr"), warnings::add));
        long line = problem.substring(0, problem.indexOf("(:init")).lines().count();
        assertTrue(error.getMessage().startsWith("problem:" + line + ":15: "), error.getMessage());
    }

    @Test
    void oneAnswerMayHoldBothPartsAndACommentMayHoldAFence() throws InputException {
        isSolved(edited("; more", "; ```"));
        assertEquals(List.of(), warnings);
        isSolved(PddlReader.parse(
                "**Domain**\n```pddl\n" + DOMAIN + "```\nand then:\n```\n" + PROBLEM + "```", warnings::add));
    }

    @Test
    void aLegacyCodePageIsNamed() throws IOException {
        Path file = Files.write(
                folder.resolve("both.pddl"), (DOMAIN + PROBLEM.replace("urn", "œuf")).getBytes("windows-1252"));
        InputException error = assertThrows(InputException.class, () -> PddlReader.read(null, file, warnings::add));
        assertTrue(error.getMessage().contains("save it as UTF-8"), error.getMessage());
    }

    @Test
    void latin1IsReadInACommentAndRefusedInAName() throws Exception {
        Path file = folder.resolve("both.pddl");
        Files.write(file, ("; café\n" + DOMAIN + "; é\n" + PROBLEM).getBytes(ISO_8859_1));
        isSolved(PddlReader.read(null, file, warnings::add));
        assertEquals(List.of(), warnings);
        Files.write(file, "; café\n(define (domain café))".getBytes(ISO_8859_1));
        InputException error = assertThrows(InputException.class, () -> PddlReader.read(null, file, warnings::add));
        assertTrue(error.getMessage().startsWith(file + ":2:20: "), error.getMessage());
        assertTrue(error.getMessage().contains("save it as UTF-8"), error.getMessage());
    }

    @Test
    void aTypographicDashStillGivesAType() throws InputException {
        isSolved(edited("urn - pot", "urn – pot"));
        assertEquals(List.of(), warnings);
    }

    @Test
    void anErrorShowsItsPlaceAndItsLine() {
        InputException error = assertThrows(
                InputException.class,
                () -> PddlReader.parse(
                        DOMAIN, PROBLEM.replace("hot urn", "hot unr").replace("\n", "\r\n"), warnings::add));
        assertEquals(
                "problem:3:15: undeclared object 'unr'; did you mean 'urn'?\n      (:init (hot unr))\n                  ^",
                error.getMessage());
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16LE,false",
        "UTF-16BE,true",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32LE,false",
        "UTF-32BE,false",
        "UTF-32BE,true"
    })
    void readsEveryEncoding(String charset, boolean marked) throws Exception {
        String text = (marked ? "\uFEFF" : "")
                + DOMAIN.toUpperCase(Locale.ROOT)
                        .replace("\n", marked ? "\r\n" : "\r")
                        .replace("  ", "\u00a0");
        Path domain = Files.write(folder.resolve("d.pddl"), text.getBytes(charset));
        isSolved(PddlReader.read(domain, Files.writeString(folder.resolve("p.pddl"), PROBLEM), warnings::add));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"domain.pddl", "domain-p1-big.pddl", "p1-big-domain.pddl", "p1-domain.pddl", "domain.pddl.gz"})
    void findsTheDomainBesideTheProblem(String name) throws Exception {
        Path problem = gzip("p1-big.pddl.gz", PROBLEM);
        assertEquals(
                Kind.UNREADABLE,
                assertThrows(InputException.class, () -> PddlReader.read(null, problem, warnings::add))
                        .kind());
        gzip(name, DOMAIN);
        isSolved(PddlReader.read(null, problem, warnings::add));
    }

    private Path gzip(String name, String text) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return folder.resolve(name);
    }

    @Test
    void recognisesWhichFileIsWhich() throws Exception {
        isSolved(
                PddlReader.read(null, Files.writeString(folder.resolve("both.pddl"), DOMAIN + PROBLEM), warnings::add));
        assertEquals(List.of(), warnings);
        isSolved(PddlReader.parse(PROBLEM, DOMAIN, warnings::add));
        assertTrue(warnings.get(0).contains("swapped"));
        assertTrue(assertThrows(InputException.class, () -> PddlReader.parse(DOMAIN, DOMAIN, warnings::add))
                .getMessage()
                .contains("a domain too"));
    }

    @Test
    void nestingWorksUpToTheLimitAndIsRefusedBeyond() throws InputException {
        int pairs = (NodeParser.MAX_DEPTH - 4) / 2;
        isSolved(edited(
                "(hot ?p) :e", "(or (done) (and (hot ?p) ".repeat(pairs) + "(hot ?p)" + "))".repeat(pairs) + " :e"));
        int quantifiers = Symbols.MAX_VARIABLES / 2 - 1;
        String alternating = "(forall (?a - pot) (or (done) (exists (?b - pot) (and (hot ?b) ";
        isSolved(edited(
                "(hot ?p) :e", alternating.repeat(quantifiers) + "(hot ?a)" + "))))".repeat(quantifiers) + " :e"));
        InputException error =
                assertThrows(InputException.class, () -> edited("(hot ?p) :e", "(not ".repeat(1_000_000)));
        assertTrue(error.getMessage().contains("limit of " + NodeParser.MAX_DEPTH));
    }

    @Test
    void aMetricThatCanHaveNoValueLeavesNoPlanValid() throws InputException {
        LiftedTask task = edited("minimize (total-cost)", "minimize (* (fuel) (total-cost))");
        assertTrue(String.join("\n", warnings).contains("'fuel' that :init does not give"), warnings.toString());
        assertTrue(LiftedValidator.validate(task, WrittenPlan.of(List.of("boil urn")))
                .message()
                .contains("(fuel) has no value"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            :requirements :adl :action-costs | :requirements:adl:action-costs
            boil :parameters                 | boil:parameters
            (total-cost) 2)                  | (total-cost) (*2 1))
            :precondition (hot ?p)           | :precondition (and (hot ?p) (>=8 (-9 1)))
            """)
    void aKeywordOrAnOperatorNeedsNoSpace(String from, String to) throws InputException {
        isSolved(edited(from, to));
        assertEquals(
                List.of(),
                warnings.stream()
                        .filter(warning -> !warning.contains(":requirements"))
                        .toList());
    }
}
