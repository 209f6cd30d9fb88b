package io.highwater.perf.process;

import java.util.List;
import java.util.Map;

/** A program with its arguments, the file on its standard input, and additions to its environment. */
public record Invocation(List<String> words, String input, Map<String, String> environment) {
    public static final String NO_INPUT = "/dev/null";
}
