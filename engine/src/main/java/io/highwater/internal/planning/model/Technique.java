package io.highwater.internal.planning.model;

import io.highwater.internal.search.agile.AgileOptions;
import io.highwater.internal.util.Ablation;
import java.util.ArrayList;
import java.util.List;

/** The planner's techniques that an {@link Ablation} can turn off. The engine's are the agile search's ingredients. */
public enum Technique {
    // Classical tasks.

    /** Without it, the second estimate counts the goals alone. */
    LANDMARKS,
    SYMMETRY,

// Numeric and lifted tasks.

;

    /** Throws {@link IllegalArgumentException} if the ablation names anything but techniques and ingredients. */
    public static void requireKnownSwitches() {
        List<Enum<?>> switches = new ArrayList<>(List.of(AgileOptions.Ingredient.values()));
        switches.addAll(List.of(values()));
        Ablation.requireKnown(switches);
    }

    public boolean isOn() {
        return Ablation.isOn(this);
    }
}
