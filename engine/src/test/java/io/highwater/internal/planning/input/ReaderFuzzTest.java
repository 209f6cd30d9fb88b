package io.highwater.internal.planning.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.Options;
import io.highwater.Planner;
import io.highwater.Task;
import io.highwater.TaskException;
import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.PlanReader;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.GroundValidator;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.sas.SasReader;
import io.highwater.internal.planning.sas.SasWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Damages the files of small tasks, and puts what is still read through the planner and the validators. Each must give a
 * result or an error that names a file: never another exception, and never a hang. For a longer run, set the system
 * properties {@code fuzz.rounds} and {@code fuzz.seed}.
 */
class ReaderFuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 12);
    private static final long SEED = Long.getLong("fuzz.seed", 1);
    private static final Duration HANG = Duration.ofSeconds(30);
    private static final Options BRIEF =
            Options.builder().threads(1).timeLimit(Duration.ofSeconds(2)).build();

    @TempDir
    Path folder;

    static List<Path> solvableTasks() throws IOException {
        try (Stream<Path> cases = Files.list(Path.of("src/test/resources/pddl/cases"))) {
            return Stream.concat(
                            cases.filter(ReaderFuzzTest::isSolvable).sorted(),
                            Stream.of("harbour", "greenhouse", "canal").map(name -> Path.of("../docs/examples", name)))
                    .toList();
        }
    }

    private static boolean isSolvable(Path task) {
        try {
            return Files.readString(task.resolve("expect")).startsWith("solved");
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    @ParameterizedTest
    @MethodSource("solvableTasks")
    void damagedFilesGiveAResultOrAClearError(Path task) throws Exception {
        Path domain = task.resolve("domain.pddl");
        Path problem = task.resolve("problem.pddl");
        LiftedTask lifted = PddlReader.read(domain, problem, warning -> {});
        // A numeric task has no SAS+ form, so that of another stands in.
        LiftedTask classical = lifted.isNumeric()
                ? PddlReader.read(null, task.resolveSibling("cost-by-function/problem.pddl"), warning -> {})
                : lifted;
        var ground = Grounder.ground(classical, warning -> {}).task();
        ByteArrayOutputStream sas = new ByteArrayOutputStream();
        SasWriter.write(ground, sas);
        var found = new Planner(
                        Task.pddl(domain, problem), Options.builder().threads(1).build())
                .solve()
                .solution()
                .orElseThrow();
        WrittenPlan plan = WrittenPlan.of(found.steps());
        Mutator mutator =
                new Mutator(new Random(SEED * 31 + task.getFileName().toString().hashCode()));
        Path file = folder.resolve("mutant");
        for (int round = 0; round < ROUNDS; round++) {
            survives(file, mutator.mutate(Files.readAllBytes(domain)), () -> solveAndValidate(file, problem, plan));
            survives(file, mutator.mutate(Files.readAllBytes(problem)), () -> solveAndValidate(domain, file, plan));
            survives(file, mutator.mutate(sas.toByteArray()), () -> {
                GroundValidator.validate(SasReader.read(file), plan);
                new Planner(Task.sas(file), BRIEF).solve();
            });
            survives(file, mutator.mutate(found.toString().getBytes(ISO_8859_1)), () -> {
                LiftedValidator.validate(lifted, PlanReader.read(file, warning -> {}));
                GroundValidator.validate(ground, PlanReader.read(file, warning -> {}));
            });
        }
    }

    private static void solveAndValidate(Path domain, Path problem, WrittenPlan plan)
            throws InputException, TaskException {
        LiftedValidator.validate(PddlReader.read(domain, problem, warning -> {}), plan);
        new Planner(Task.pddl(domain, problem), BRIEF).solve();
    }

    private static void survives(Path file, byte[] content, Executable use) throws IOException {
        Files.write(file, content);
        String shown = new String(content, 0, Math.min(content.length, 5000), ISO_8859_1);
        assertTimeoutPreemptively(
                HANG,
                () -> {
                    try {
                        use.execute();
                    } catch (InputException | TaskException e) {
                        String first = e.getMessage().lines().findFirst().orElseThrow();
                        assertTrue(first.contains("mutant:") || first.contains(".pddl:"), first);
                        assertFalse(first.contains("Exception") || first.endsWith("null"), first);
                    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
                        throw new AssertionError(shown, e);
                    }
                },
                shown);
    }
}
