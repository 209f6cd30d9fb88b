package io.highwater.internal.cli;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Option;
import io.highwater.internal.cli.options.Syntax;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parser for ordinary, correct command lines, which saves picocli's start-up time. It leaves anything else to the
 * {@link FullParser}, so only that one reports errors.
 */
final class QuickParser {
    private QuickParser() {}

    /** The arguments as the full parser would read them, or null to leave them to that parser. */
    static @Nullable Arguments parse(List<String> words) {
        if (words.isEmpty() || !Commands.NAMES.contains(words.get(0))) {
            return null;
        }
        Syntax syntax = Commands.syntaxOf(words.get(0));
        List<Arguments.Given> options = new ArrayList<>();
        List<String> files = new ArrayList<>();
        for (int at = 1; at < words.size(); ) {
            String word = words.get(at++);
            if (isPlain(word)) {
                files.add(word);
                continue;
            }
            int equals = word.indexOf('=');
            Option option = Option.find(equals < 0 ? word : word.substring(0, equals), syntax.options());
            if (option == null || (equals >= 0 && option.takes() == Option.Takes.NOTHING)) {
                return null;
            }
            String next = at < words.size() ? words.get(at) : "";
            String value;
            if (equals >= 0) {
                value = word.substring(equals + 1);
            } else if (option.takes() == Option.Takes.VALUE
                    || (option.takes() == Option.Takes.OPTIONAL_LIST && isList(next))) {
                value = next;
                at++;
            } else {
                options.add(new Arguments.Given(option.name(), ""));
                continue;
            }
            if (!isPlain(value)) {
                return null;
            }
            options.add(new Arguments.Given(option.name(), value));
        }
        return new Arguments(syntax.name(), options, files);
    }

    /** Whether a word can only be a file or a value. */
    private static boolean isPlain(String word) {
        return word.equals("-") || (!word.isEmpty() && !word.startsWith("-"));
    }

    /** Whether the word after an option is its list of numbers. In {@code --pin task.sas} it is not. */
    static boolean isList(String word) {
        for (int i = 0; i < word.length(); i++) {
            if ((i == 0 ? "0123456789" : "0123456789,-").indexOf(word.charAt(i)) < 0) {
                return false;
            }
        }
        return !word.isEmpty();
    }
}
