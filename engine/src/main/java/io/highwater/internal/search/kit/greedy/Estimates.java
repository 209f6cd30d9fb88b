package io.highwater.internal.search.kit.greedy;

/** What the open lists order a node by. A worker reuses one instance. */
final class Estimates {
    int h;
    int secondH;
    int novelty;
    long g;
}
