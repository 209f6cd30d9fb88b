package io.highwater.internal.heuristics;

/** The heuristics by name. */
public enum Heuristic {
    FF,
    ADD,
    MAX,
    GOALCOUNT,
    BLIND
}
