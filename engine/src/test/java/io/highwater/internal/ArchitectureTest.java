package io.highwater.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Keeps the arrows between the packages pointing one way. */
class ArchitectureTest {
    private static final String ROOT = "io.highwater.internal.";
    private static final String CLASSICAL = "planning.classical";

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.highwater");

    /** The public package. */
    private static final String API = "api";

    /**
     * What each part may use besides {@code util}. A part is a package of {@code internal}, but each package of {@code
     * planning} is one by itself. A part that is not listed may use no other.
     */
    private static final Map<String, Set<String>> MAY_USE = Map.ofEntries(
            Map.entry("search", Set.of("concurrent")),
            Map.entry("pddl", Set.of("input")),
            Map.entry("sas", Set.of("input")),
            Map.entry("grounding", Set.of("input", "pddl", "sas")),
            Map.entry("plans", Set.of("input", "pddl", "sas")),
            Map.entry("model", Set.of("search", "input", "pddl", "plans")),
            Map.entry("diagnosis", Set.of("search", "input", "pddl", "grounding", "sas", "plans", "model")),
            Map.entry("classical", Set.of("search", "input", "pddl", "grounding", "sas", "plans", "model")),
            Map.entry("numeric", Set.of("search", "input", "pddl", "grounding", "sas", "plans", "model", "classical")),
            Map.entry("lifted", Set.of("search", "input", "pddl", "grounding", "sas", "plans", "model", "classical")),
            Map.entry(
                    "temporal",
                    Set.of("search", "input", "pddl", "grounding", "sas", "plans", "model", "classical", "numeric")),
            Map.entry(
                    API,
                    Set.of(
                            "concurrent",
                            "search",
                            "input",
                            "pddl",
                            "grounding",
                            "sas",
                            "plans",
                            "model",
                            "classical",
                            "numeric",
                            "lifted",
                            "temporal",
                            "diagnosis",
                            "platform")),
            Map.entry(
                    "cli",
                    Set.of(API, "input", "pddl", "grounding", "sas", "plans", "model", "classical", "platform")));

    @Test
    void partsUseOnlyWhatTheyMay() {
        Set<String> forbidden = new TreeSet<>();
        for (JavaClass user : CLASSES) {
            String from = partOf(user);
            user.getDirectDependenciesFromSelf().forEach(dependency -> {
                String to = partOf(dependency.getTargetClass().getBaseComponentType());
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
    void theTopOfTheTreeIsSmall() {
        Set<String> packages = new TreeSet<>();
        for (JavaClass type : CLASSES) {
            if (type.getName().startsWith(ROOT)) {
                packages.add(firstWord(type.getName().substring(ROOT.length())));
            }
        }
        assertEquals(Set.of("cli", "concurrent", "planning", "platform", "search", "util"), packages);
    }

    @Test
    void noTwoFilesHaveOneName() {
        Set<String> names = new HashSet<>();
        Set<String> repeated = new TreeSet<>();
        for (JavaClass type : CLASSES) {
            if (type.isTopLevelClass() && !type.getSimpleName().endsWith("-info") && !names.add(type.getSimpleName())) {
                repeated.add(type.getSimpleName());
            }
        }
        assertEquals(Set.of(), repeated);
    }

    @Test
    void theSearchesStayApart() {
        separate("search.agile..", "search.eager..");
        separate("search.kit..", "search.eager..", "search.agile..", "search.bounded..");
        separate("search.bounded..", "search.eager..", "search.agile..");
        separate("search.eager..", "search.agile..", "search.kit..");
        separate("search.eager.rules", "concurrent..");
    }

    /** The command line solves through the API. It has only {@code translate}'s pruning of the classical planner. */
    @Test
    void theCommandLineHasNoWayToASearch() {
        separate("cli..", CLASSICAL, CLASSICAL + ".heuristics..", CLASSICAL + ".guidance");
    }

    @Test
    void theClassicalPlannersPartsStayApart() {
        separate(CLASSICAL + ".space", CLASSICAL + ".pruning..", CLASSICAL + ".heuristics..");
        separate(CLASSICAL + ".pruning..", "search..", CLASSICAL + ".space", CLASSICAL + ".heuristics..");
        String pruning = CLASSICAL + ".pruning.";
        separate(pruning + "mutexes", pruning + "counting");
        separate(pruning + "counting", pruning + "mutexes");
        String heuristics = CLASSICAL + ".heuristics.";
        separate(heuristics + "ff..", heuristics + "landmarks");
        separate(heuristics + "additive", heuristics + "ff..", heuristics + "landmarks");
        separate(heuristics + "scalar", heuristics + "ff..", heuristics + "landmarks");
        separate(heuristics + "landmarks", heuristics + "ff..", heuristics + "additive", heuristics + "scalar");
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
                ROOT + "util.Heap.room",
                ROOT + "util.Heap.unused",
                ROOT + "util.Heap.hasRoomFor",
                "java.lang.Runtime.maxMemory",
                "java.lang.Runtime.freeMemory",
                "java.lang.Runtime.totalMemory",
                "java.lang.Math.exp",
                "java.lang.Math.log",
                "java.lang.Math.pow",
                "java.lang.Math.random");
        Set<String> doNotSteer = Set.of(API, "cli", "platform");
        List<String> exempt = List.of(
                "search.run.SearchRun",
                "search.run.Shifts",
                "concurrent.CombiningLock",
                "util.Grace",
                CLASSICAL + ".heuristics.ff.AdaptiveFf",
                CLASSICAL + ".heuristics.ff.warmup.",
                CLASSICAL + ".heuristics.ff.vector.Alignment",
                // The heap's size steers only with a warning, through Environment. A kernel's tables change no h,
                // and h^2 runs beside a search only once Environment has granted its memory.
                "util.Heap",
                "search.run.Environment",
                CLASSICAL + ".heuristics.additive.Relaxation",
                CLASSICAL + ".pruning.mutexes.Pruning");
        Set<String> calls = new TreeSet<>();
        for (JavaClass user : CLASSES) {
            if (!doNotSteer.contains(partOf(user))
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
        confine("jdk.incubator.vector..", ROOT + CLASSICAL + ".heuristics.ff.vector");
        confine("com.sun.jna..", ROOT + "platform");
        confine("picocli..", ROOT + "cli");
        confine("com.fasterxml..", ROOT + "cli.batch", ROOT + "planning.input");
    }

    @Test
    void theApiShowsNoInternalType() {
        Set<String> leaks = new TreeSet<>();
        for (JavaClass type : CLASSES) {
            if (partOf(type).equals(API) && type.getModifiers().contains(JavaModifier.PUBLIC)) {
                type.getCodeUnits().stream()
                        .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(unit -> unit.getAllInvolvedRawTypes().stream()
                                .anyMatch(used -> used.getName().startsWith(ROOT)))
                        .forEach(unit -> leaks.add(unit.getFullName()));
            }
        }
        assertEquals(Set.of(), leaks);
    }

    private static void confine(String dependency, String... homes) {
        noClasses()
                .that()
                .resideOutsideOfPackages(homes)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(dependency)
                .check(CLASSES);
    }

    private static String partOf(JavaClass type) {
        String name = type.getPackageName();
        if (name.equals("io.highwater")) {
            return API;
        }
        return name.startsWith(ROOT) ? firstWord(name.substring(ROOT.length()).replaceFirst("^planning\\.", "")) : "";
    }

    private static String firstWord(String name) {
        return name.replaceAll("\\..*", "");
    }
}
