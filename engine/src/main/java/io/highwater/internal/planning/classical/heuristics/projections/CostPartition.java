package io.highwater.internal.planning.classical.heuristics.projections;

import java.util.List;

/** Goal distances that may be added: a table for each of some patterns. */
record CostPartition(List<Pattern> patterns, List<int[]> tables) {}
