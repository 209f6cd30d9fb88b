package io.highwater.perf.experiment;

import io.highwater.perf.process.Invocation;
import io.highwater.perf.support.Executables;
import io.highwater.perf.support.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command line with placeholders. It is split into words before they are filled in, and no shell sees it. */
public final class Template {
    private static final Pattern PLACEHOLDER = Pattern.compile("(?<!\\$)\\{([a-z_-]+)}");
    private static final String FROM_FILE = "<";

    private Template() {}

    /** Splits a template into words, and makes its program's path independent of the working directory. */
    public static List<String> parse(String text) {
        List<String> words = Words.split(text);
        if (words.isEmpty()) {
            throw new UsageException("the command is empty");
        }
        int redirect = words.indexOf(FROM_FILE);
        if (redirect >= 0 && redirect != words.size() - 2) {
            throw new UsageException("'< FILE' must come last in: " + text);
        }
        words.set(0, Executables.locate(words.get(0)));
        return words;
    }

    static Invocation fill(List<String> template, Map<String, String> values, Map<String, String> environment) {
        List<String> words = new ArrayList<>(template.subList(0, 1));
        template.stream().skip(1).forEach(word -> words.add(fillWord(word, values)));
        int redirect = words.indexOf(FROM_FILE);
        return redirect < 0
                ? new Invocation(words, Invocation.NO_INPUT, environment)
                : new Invocation(words.subList(0, redirect), words.get(redirect + 1), environment);
    }

    private static String fillWord(String word, Map<String, String> values) {
        return PLACEHOLDER.matcher(word).replaceAll(placeholder -> {
            String value = values.get(placeholder.group(1));
            if (value == null) {
                throw new UsageException("there is no placeholder " + placeholder.group() + " for this task, only "
                        + new TreeSet<>(values.keySet()));
            }
            return Matcher.quoteReplacement(value);
        });
    }
}
