/**
 * Plans with a better metric. The <em>objective</em> is the metric, negated if that is to be maximised. Where it is linear,
 * each step has a <em>cost</em>: what it adds to the objective, which may depend on the state and may be negative.
 */
@NullMarked
package io.highwater.internal.planning.numeric.improvement;

import org.jspecify.annotations.NullMarked;
