package io.highwater.internal.planning.model;

/** Which of FF's kernels to use. */
public enum KernelChoice {
    AUTO,
    SCALAR,
    VECTOR
}
