package io.highwater.perf.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.highwater.perf.results.Configuration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ConfigurationsTest {
    @Test
    void wordsSplitAsInAShellWithoutExpansion() {
        assertEquals(
                List.of("a b", "", "c\"d\\n", "e f", "$HOME", "it's", "x\\"),
                Words.split(" 'a b' '' \"c\\\"d\\n\" e\\ f $HOME it\"'\"s 'x\\'"));
    }

    @Test
    void aPlaceholdersValueIsNeitherSplitNorFilledInAgain() {
        Map<String, String> values = Map.of("task", "a $1 \\ {plan}", "plan", "p");
        assertEquals(
                List.of("run", "--in=a $1 \\ {plan}", "${task}"),
                Template.fill(List.of("run", "--in={task}", "${task}"), values, Map.of())
                        .words());
    }

    @Test
    void thePapersExperimentHasNineteenDistinctConfigurations() throws IOException {
        List<Configuration> paper = Configurations.read(Path.of("experiments/paper.json"));
        assertEquals(
                Map.of(1, 1L, 4, 6L, 8, 6L, 16, 6L),
                paper.stream().collect(Collectors.groupingBy(Configuration::cpus, Collectors.counting())));
        assertEquals(
                19,
                paper.stream()
                        .map(one -> List.of(one.cpus(), one.flags()))
                        .distinct()
                        .count());
    }
}
