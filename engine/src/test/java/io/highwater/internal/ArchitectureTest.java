package io.highwater.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Keeps the arrows between the packages pointing one way. */
class ArchitectureTest {
    private static final String ROOT = "io.highwater.internal.";

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.highwater");

    /** The public package. */
    private static final String API = "api";

    /** What each package may use besides {@code util}. One that is not listed may use no other. */
    private static final Map<String, Set<String>> MAY_USE = Map.ofEntries(
            Map.entry("lifted", Set.of("input")),
            Map.entry("pddl", Set.of("input", "lifted")),
            Map.entry("ground", Set.of("input", "lifted", "task")),
            Map.entry("sas", Set.of("input", "task")),
            Map.entry("planfile", Set.of("input")),
            Map.entry("validate", Set.of("input", "lifted", "task", "planfile")),
            Map.entry("search", Set.of("concurrent")),
            Map.entry("pruning", Set.of("task")),
            Map.entry("statespace", Set.of("task", "search")),
            Map.entry("heuristics", Set.of("task", "search", "statespace", "pruning")),
            Map.entry("guidance", Set.of("task", "search", "statespace", "pruning", "heuristics")),
            Map.entry(
                    "improvement",
                    Set.of("task", "concurrent", "search", "statespace", "pruning", "heuristics", "guidance")),
            Map.entry("model", Set.of("planfile", "search", "heuristics", "improvement")),
            Map.entry(
                    "classical",
                    Set.of(
                            "input",
                            "lifted",
                            "ground",
                            "task",
                            "planfile",
                            "validate",
                            "search",
                            "statespace",
                            "pruning",
                            "improvement",
                            "guidance",
                            "heuristics",
                            "model")),
            Map.entry(
                    "numeric",
                    Set.of(
                            "input",
                            "lifted",
                            "ground",
                            "task",
                            "planfile",
                            "validate",
                            "concurrent",
                            "search",
                            "statespace",
                            "heuristics",
                            "improvement",
                            "model")),
            Map.entry(
                    "ondemand",
                    Set.of(
                            "input",
                            "lifted",
                            "ground",
                            "task",
                            "planfile",
                            "validate",
                            "search",
                            "heuristics",
                            "model",
                            "classical")),
            // The solver knows no kind of task. It has the heuristics and the improvement only for their options.
            Map.entry("solver", Set.of("model", "search", "heuristics", "improvement")),
            Map.entry(
                    API,
                    Set.of(
                            "input",
                            "pddl",
                            "lifted",
                            "ground",
                            "sas",
                            "task",
                            "concurrent",
                            "search",
                            "heuristics",
                            "model",
                            "classical",
                            "numeric",
                            "ondemand",
                            "solver",
                            "platform")),
            // The command line solves through the API: it has no way to the planner or the heuristics.
            Map.entry(
                    "cli",
                    Set.of(
                            API,
                            "input",
                            "pddl",
                            "lifted",
                            "ground",
                            "pruning",
                            "sas",
                            "task",
                            "planfile",
                            "validate",
                            "search",
                            "platform")));

    @Test
    void packagesUseOnlyWhatTheyMay() {
        Set<String> forbidden = new TreeSet<>();
        for (JavaClass user : CLASSES) {
            String from = stepOf(user);
            user.getDirectDependenciesFromSelf().forEach(dependency -> {
                String to = stepOf(dependency.getTargetClass().getBaseComponentType());
                if (!to.isEmpty()
                        && !to.equals(from)
                        && !to.equals("util")
                        && !MAY_USE.getOrDefault(from, Set.of()).contains(to)) {
                    forbidden.add(dependency.getDescription());
                }
            });
        }
        assertEquals(Set.of(), forbidden);
        slices().matching(ROOT + "(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void partsOfOneStepStayApart() {
        separate("search.agile..", "search.eager..");
        separate("search.greedy", "search.eager..", "search.agile..");
        separate("search.guide", "search.eager..", "search.agile..");
        separate("search.tree", "search.eager..", "search.agile..");
        separate("search.portfolio", "search.eager..", "search.agile..");
        separate(
                "search.eager..", "search.agile..", "search.guide", "search.tree", "search.portfolio", "search.greedy");
        separate("search.eager.rules", "concurrent..");
        separate("pruning.mutexes", "pruning.symmetry", "pruning.counting");
        separate("pruning.symmetry", "pruning.mutexes", "pruning.counting");
        separate("pruning.counting", "pruning.mutexes", "pruning.symmetry");
        separate("heuristics.ff..", "heuristics.landmarks", "heuristics.novelty");
        separate("heuristics.additive", "heuristics.ff..", "heuristics.landmarks", "heuristics.novelty");
        separate("heuristics.scalar", "heuristics.ff..", "heuristics.landmarks", "heuristics.novelty");
        separate(
                "heuristics.landmarks",
                "heuristics.ff..",
                "heuristics.additive",
                "heuristics.scalar",
                "heuristics.novelty");
        separate(
                "heuristics.novelty",
                "heuristics.ff..",
                "heuristics.additive",
                "heuristics.scalar",
                "heuristics.landmarks");
    }

    private static void separate(String user, String... others) {
        for (String other : others) {
            noClasses()
                    .that()
                    .resideInAPackage(ROOT + user)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(ROOT + other)
                    .check(CLASSES);
        }
    }

    /**
     * What steers a search may read neither real time nor the size of the heap, and no function whose last bit depends on the
     * JVM. Only the choice of a kernel may, since all kernels give the same values, and the code that runs the threads.
     */
    @Test
    void whatSteersASearchIsRepeatable() {
        Set<String> banned = Set.of(
                "java.lang.System.nanoTime",
                "java.lang.System.currentTimeMillis",
                "java.lang.System.identityHashCode",
                "java.lang.Runtime.maxMemory",
                "java.lang.Runtime.freeMemory",
                "java.lang.Runtime.totalMemory",
                "java.lang.Math.exp",
                "java.lang.Math.log",
                "java.lang.Math.pow",
                "java.lang.Math.random");
        Set<String> doNotSteer = Set.of(API, "cli", "platform");
        List<String> exempt = List.of(
                "search.SearchRun",
                "search.Shifts",
                "concurrent.CombiningLock",
                "heuristics.ff.AdaptiveFf",
                "heuristics.ff.warmup.",
                "heuristics.ff.vector.Alignment",
                "util.Heap");
        Set<String> calls = new TreeSet<>();
        for (JavaClass user : CLASSES) {
            if (!doNotSteer.contains(stepOf(user))
                    && exempt.stream().noneMatch(name -> user.getName().startsWith(ROOT + name))) {
                user.getCodeUnitAccessesFromSelf().stream()
                        .filter(call -> banned.contains(call.getTargetOwner().getName() + "." + call.getName()))
                        .forEach(call -> calls.add(call.getDescription()));
            }
        }
        assertEquals(Set.of(), calls);
    }

    @Test
    void optionalDependenciesStayInTheirPlace() {
        confine("jdk.incubator.vector..", ROOT + "heuristics.ff.vector");
        confine("com.sun.jna..", ROOT + "platform");
        confine("picocli..", ROOT + "cli");
        confine("com.fasterxml..", ROOT + "cli.batch");
    }

    @Test
    void theApiShowsNoInternalType() {
        Set<String> leaks = new TreeSet<>();
        for (JavaClass type : CLASSES) {
            if (stepOf(type).equals(API) && type.getModifiers().contains(JavaModifier.PUBLIC)) {
                type.getCodeUnits().stream()
                        .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(unit -> unit.getAllInvolvedRawTypes().stream()
                                .anyMatch(used -> used.getName().startsWith(ROOT)))
                        .forEach(unit -> leaks.add(unit.getFullName()));
            }
        }
        assertEquals(Set.of(), leaks);
    }

    private static void confine(String dependency, String home) {
        noClasses()
                .that()
                .resideOutsideOfPackage(home)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(dependency)
                .check(CLASSES);
    }

    private static String stepOf(JavaClass type) {
        String name = type.getPackageName();
        if (name.equals("io.highwater")) {
            return API;
        }
        return name.startsWith(ROOT) ? name.substring(ROOT.length()).replaceAll("\\..*", "") : "";
    }
}
