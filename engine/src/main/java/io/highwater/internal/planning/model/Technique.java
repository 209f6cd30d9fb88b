package io.highwater.internal.planning.model;

import io.highwater.internal.util.Ablation;

/** The planner's techniques that an {@link Ablation} can turn off. The engine's are the agile search's ingredients. */
public enum Technique {
    // Classical tasks.

    /** Without it, the second estimate counts the goals alone. */
    LANDMARKS,
    SYMMETRY,

// Numeric and lifted tasks.

;

    public boolean isOn() {
        return Ablation.isOn(this);
    }
}
