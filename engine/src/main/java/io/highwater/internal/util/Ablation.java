package io.highwater.internal.util;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The switches with which an experiment turns techniques off, to measure what they add. A system property lists their
 * names, with commas. Each call reads it, so ask when setting a search up, and not in its loop.
 */
public final class Ablation {
    public static final String PROPERTY = "highwater.agile.without";

    private Ablation() {}

    public static boolean isOn(Enum<?> technique) {
        return !namesTurnedOff().contains(technique.name());
    }

    /** Throws {@link IllegalArgumentException} if the property lists anything but these techniques. */
    public static void requireKnown(List<Enum<?>> techniques) {
        List<String> unknown = namesTurnedOff();
        for (Enum<?> technique : techniques) {
            unknown.remove(technique.name());
        }
        if (!unknown.isEmpty()) {
            throw new IllegalArgumentException(PROPERTY + " takes " + techniques + ", once each, not '"
                    + unknown.get(0).toLowerCase(Locale.ROOT) + "'");
        }
    }

    private static List<String> namesTurnedOff() {
        List<String> names = new ArrayList<>();
        for (String name : System.getProperty(PROPERTY, "").split(",", -1)) {
            if (!name.isEmpty()) {
                names.add(name.toUpperCase(Locale.ROOT));
            }
        }
        return names;
    }
}
