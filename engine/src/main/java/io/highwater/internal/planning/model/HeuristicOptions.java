package io.highwater.internal.planning.model;

import java.util.function.Consumer;

/**
 * The heuristic that the user asked for.
 *
 * @param realCosts false if every operator counts 1
 * @param warnings is told of what cannot be had, such as the vector kernel
 */
public record HeuristicOptions(
        HeuristicKind heuristic, boolean realCosts, KernelChoice kernel, Consumer<String> warnings) {}
