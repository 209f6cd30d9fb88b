package io.highwater.internal.search.kit.greedy;

/** What the open lists order a node by. A worker reuses one instance. */
final class Estimates {
    int h;
    int secondH;
    int novelty;
    long g;

    /** What a unit of the second estimate counts in a weighted order. */
    double perSecondH;
}
