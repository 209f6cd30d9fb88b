package io.highwater.internal.planning.plans;

import io.highwater.internal.planning.input.TextFiles;
import io.highwater.internal.util.Rational;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Steps in the order in which they happen, as read from a plan file or found by the search. */
public record WrittenPlan(List<Step> steps) {
    /**
     * An action's name and arguments in lower case, and the line that they stand on.
     *
     * @param time the step's time stamp, if it has one. Steps with equal stamps happen at once
     * @param duration the number in brackets after it, if there is one
     */
    public record Step(
            String action,
            List<String> arguments,
            int line,
            @Nullable Rational time,
            @Nullable Rational duration) {
        public Step(String action, List<String> arguments, int line) {
            this(action, arguments, line, null, null);
        }

        /** The same step with a time and a duration. */
        public Step at(@Nullable Rational start, @Nullable Rational length) {
            return new Step(action, arguments, line, start, length);
        }

        /** Splits a name such as {@code Drive  truck a b} into its words. */
        public static Step of(String text, int line) {
            List<String> words = new ArrayList<>();
            String lower = text.toLowerCase(Locale.ROOT);
            int start = 0;
            for (int at = 0; at <= lower.length(); at++) {
                if (at == lower.length() || TextFiles.isBlank(lower.charAt(at))) {
                    if (at > start) {
                        words.add(lower.substring(start, at));
                    }
                    start = at + 1;
                }
            }
            return words.isEmpty()
                    ? new Step("", words, line)
                    : new Step(words.get(0), words.subList(1, words.size()), line);
        }

        /** The words with single spaces between them. */
        public String name() {
            return arguments.isEmpty() ? action : action + " " + String.join(" ", arguments);
        }
    }

    /** The index after the last step that happens at once with the given one. */
    public int endOfTime(int index) {
        Rational time = steps.get(index).time();
        int end = index + 1;
        while (time != null && end < steps.size() && time.equals(steps.get(end).time())) {
            end++;
        }
        return end;
    }

    /** The plan with one of the given operators on each line. It is a view, which makes each step when it is asked for. */
    public static WrittenPlan of(List<String> operatorNames) {
        Map<String, Step> parsed = new HashMap<>();
        List<Step> steps = new AbstractList<>() {
            @Override
            public Step get(int index) {
                String name = operatorNames.get(index);
                Step first = parsed.get(name);
                if (first == null) {
                    first = Step.of(name, index + 1);
                    parsed.put(name, first);
                }
                return new Step(first.action(), first.arguments(), index + 1);
            }

            @Override
            public int size() {
                return operatorNames.size();
            }
        };
        return new WrittenPlan(steps);
    }
}
