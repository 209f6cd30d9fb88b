package io.highwater.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Syntax;
import io.highwater.internal.cli.options.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParsersTest {
    private static final List<String> VALUES =
            List.of("a.pddl", "-", "2", "0,2-3", "", "--", "-1", "-h", "solve", "a=b", "@file", "\"q\"", "${x}", "a b");

    @Test
    void whatTheQuickParserReadsTheFullOneReadsAlike() throws UsageException {
        Random random = new Random(1);
        int compared = 0;
        for (int round = 0; round < 1500; round++) {
            Syntax syntax = Commands.syntaxOf(pick(Commands.NAMES, random));
            List<String> words = new ArrayList<>(List.of(syntax.name()));
            for (int count = random.nextInt(6); count > 0; count--) {
                String option = pick(syntax.options(), random).name();
                String value = pick(VALUES, random);
                words.add(pick(List.of(option, option, value, value, option + "=" + value), random));
            }
            Arguments quick = QuickParser.parse(words);
            if (quick != null) {
                Arguments full = FullParser.parse(words, Assertions::fail);
                assertNotNull(full, words.toString());
                assertEquals(meaning(full, syntax), meaning(quick, syntax), words.toString());
                compared++;
            }
        }
        assertTrue(compared > 250, compared + " compared");
    }

    private static List<Object> meaning(Arguments arguments, Syntax syntax) {
        List<Object> meaning =
                new ArrayList<>(List.of(arguments.command(), arguments.fileNames(), arguments.isOn("sge")));
        syntax.options().forEach(option -> meaning.add(arguments.text(option.name())));
        return meaning;
    }

    private static <T> T pick(List<T> from, Random random) {
        return from.get(random.nextInt(from.size()));
    }

    @ParameterizedTest
    @CsvSource({
        "d.pddl p.pddl, true",
        "--anytime p.pddl, true",
        "--optimal --anytime p.pddl, true",
        "-, true",
        "slove p.pddl, false",
        "--help, false",
        "validate p.pddl plan, false"
    })
    void solveIsImpliedByAFile(String line, boolean implied) {
        List<String> words = List.of(line.split(" ", -1));
        assertEquals((implied ? "solve " : "") + line, String.join(" ", Main.withCommand(words)));
    }
}
