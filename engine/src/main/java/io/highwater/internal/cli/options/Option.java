package io.highwater.internal.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An option of a command.
 *
 * @param name with its dashes
 * @param label what the help calls the value
 * @param choices the values that a shell offers to complete
 */
public record Option(String name, Takes takes, String label, String description, List<String> choices) {
    /** What follows an option's name. */
    public enum Takes {
        NOTHING,
        VALUE,
        /** A list of numbers such as {@code 0,2-5}, which may be left out. */
        OPTIONAL_LIST
    }

    public static Option flag(String name, String description) {
        return new Option(name, Takes.NOTHING, "", description, List.of());
    }

    public static Option value(String name, String label, String description) {
        return new Option(name, Takes.VALUE, label, description, List.of());
    }

    public static <E extends Enum<E>> Option choice(String name, E[] values, E defaultValue, String description) {
        List<String> names = namesOf(values);
        String text = description + ": " + String.join(", ", names) + ". Default: " + nameOf(defaultValue) + ".";
        // The completion script names its variables after the labels, so each needs its own.
        return new Option(name, Takes.VALUE, name.substring(2).toUpperCase(Locale.ROOT), text, names);
    }

    public static @Nullable Option find(String name, List<Option> options) {
        for (Option option : options) {
            if (option.name().equals(name)) {
                return option;
            }
        }
        return null;
    }

    /** An enum constant's name on the command line and in JSON. */
    public static String nameOf(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    static List<String> namesOf(Enum<?>[] values) {
        List<String> names = new ArrayList<>();
        for (Enum<?> value : values) {
            names.add(nameOf(value));
        }
        return names;
    }
}
