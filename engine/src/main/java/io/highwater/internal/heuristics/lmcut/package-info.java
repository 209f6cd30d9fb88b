/**
 * LM-cut, the admissible heuristic with which plans are proved optimal.
 */
@NullMarked
package io.highwater.internal.heuristics.lmcut;

import org.jspecify.annotations.NullMarked;
