package io.highwater.internal.heuristics;

/** Which of FF's kernels to use. */
public enum Kernel {
    AUTO,
    SCALAR,
    VECTOR
}
