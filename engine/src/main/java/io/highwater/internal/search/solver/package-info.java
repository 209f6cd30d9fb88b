/**
 * The one driver of all searches. A {@link io.highwater.internal.search.solver.Solver} finds a first solution of a
 * <em>model</em>, shortens it, and if asked looks for cheaper ones. The <em>host</em> is whoever runs it: it sets the
 * limits, and takes the <em>answers</em>, which the model makes of solutions. The <em>incumbent</em> is the cheapest
 * solution so far.
 */
@NullMarked
package io.highwater.internal.search.solver;

import org.jspecify.annotations.NullMarked;
