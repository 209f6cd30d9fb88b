/**
 * LM-cut, the admissible heuristic with which plans are proved optimal.
 */
@NullMarked
package io.highwater.internal.planning.classical.heuristics.lmcut;

import org.jspecify.annotations.NullMarked;
