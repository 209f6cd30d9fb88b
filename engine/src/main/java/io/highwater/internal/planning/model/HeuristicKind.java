package io.highwater.internal.planning.model;

/** The heuristics by name. */
public enum HeuristicKind {
    FF,
    ADD,
    MAX,
    GOALCOUNT,
    BLIND
}
