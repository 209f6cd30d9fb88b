package io.highwater.internal.cli.options;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A command line, taken apart.
 *
 * @param options in the order given; of two that disagree, the later counts
 */
public record Arguments(String command, List<Given> options, List<String> fileNames) {
    /** An option as it was given. The value of one that takes none is empty. */
    public record Given(String name, String value) {}

    public boolean has(String name) {
        return text(name) != null;
    }

    public @Nullable String text(String name) {
        String value = null;
        for (Given option : options) {
            value = option.name().equals(name) ? option.value() : value;
        }
        return value;
    }

    public <E extends Enum<E>> E chosen(String name, E[] values, E defaultValue) throws UsageException {
        String text = text(name);
        if (text == null) {
            return defaultValue;
        }
        for (E value : values) {
            if (value.name().equalsIgnoreCase(text)) {
                return value;
            }
        }
        throw new UsageException(
                name + " must be one of " + String.join(", ", Option.namesOf(values)) + ", not '" + text + "'");
    }

    /** The option's value, which must be a number from 1 to {@code most}. */
    public int count(String name, int most, int defaultValue) throws UsageException {
        String text = text(name);
        int count = text == null ? defaultValue : number(text);
        if (count < 1 || count > most) {
            throw new UsageException(name + " needs a number from 1 to " + most + ", not '" + text + "'");
        }
        return count;
    }

    /** Whether {@code --NAME} comes after any {@code --no-NAME}. */
    public boolean isOn(String name) {
        boolean on = true;
        for (Given option : options) {
            on = option.name().equals("--" + name) || (on && !option.name().equals("--no-" + name));
        }
        return on;
    }

    public List<Path> files() throws UsageException {
        List<Path> files = new ArrayList<>();
        for (String name : fileNames) {
            files.add(path(name));
        }
        return files;
    }

    public static Path path(String name) throws UsageException {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new UsageException("'" + name + "' is not a usable file name: " + e.getReason());
        }
    }

    /** The number in the text, or -1 if it is none. */
    public static int number(String text) {
        try {
            return Integer.parseInt(text.trim());
        } catch (NumberFormatException e) {
            return -1;
        }
    }
}
