package io.highwater.internal.planning.model;

/** The heuristics by name. */
public enum Heuristic {
    FF,
    ADD,
    MAX,
    GOALCOUNT,
    BLIND
}
