package io.highwater.internal.search.bounded.beam;

import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.kit.tree.WorkerContext;

/**
 * What one worker's {@link Beam}s search, and how its h relates to cost.
 *
 * @param editor for the same problem, to shorten what a beam finds
 * @param scale what one unit of cost counts in h
 * @param typicalStep what a typical step counts in h
 */
public record BeamContext(WorkerContext worker, PathEditor editor, double scale, int typicalStep) {}
