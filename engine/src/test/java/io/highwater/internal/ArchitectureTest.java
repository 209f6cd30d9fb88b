package io.highwater.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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

    /** What each package may use. The command line may use them all, and one that is not listed none. */
    private static final Map<String, Set<String>> MAY_USE = Map.of(
            "pddl", Set.of("input", "lifted"),
            "ground", Set.of("input", "lifted", "task"),
            "sas", Set.of("input", "task"),
            "plan", Set.of("input"),
            "validate", Set.of("input", "lifted", "task", "plan"),
            "search", Set.of("concurrent"),
            "planning", Set.of("task", "search", "util"),
            "relaxation", Set.of("task", "util"),
            "heuristics", Set.of("task", "search", "planning", "relaxation", "util"),
            "planner", Set.of("lifted", "task", "plan", "validate", "search", "planning", "heuristics"));

    @Test
    void packagesUseOnlyWhatTheyMay() {
        Set<String> forbidden = new TreeSet<>();
        for (JavaClass user : CLASSES) {
            String from = stepOf(user);
            user.getDirectDependenciesFromSelf().forEach(dependency -> {
                String to = stepOf(dependency.getTargetClass().getBaseComponentType());
                if (!to.isEmpty()
                        && !to.equals(from)
                        && !from.equals("cli")
                        && !MAY_USE.getOrDefault(from, Set.of()).contains(to)) {
                    forbidden.add(dependency.getDescription());
                }
            });
        }
        assertEquals(Set.of(), forbidden);
        slices().matching(ROOT + "(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void optionalDependenciesStayInTheirPlace() {
        confine("jdk.incubator.vector..", ROOT + "heuristics.vector");
        confine("com.sun.jna..", ROOT + "platform");
        confine("picocli..", ROOT + "cli");
        confine("com.fasterxml..", ROOT + "cli");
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
        return name.startsWith(ROOT) ? name.substring(ROOT.length()).replaceAll("\\..*", "") : "";
    }
}
