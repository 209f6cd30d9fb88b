package io.highwater.internal.planning.model;

/** Which of FF's kernels to use. */
public enum Kernel {
    AUTO,
    SCALAR,
    VECTOR
}
