/**
 * One run of the planner on a model: it runs the searches that the options ask for, and has each plan validated before
 * anyone sees it. It knows no kind of task. The <em>host</em> is whoever runs it, and takes its plans and warnings. The
 * <em>incumbent</em> is the cheapest plan so far.
 */
@NullMarked
package io.highwater.internal.search.solver;

import org.jspecify.annotations.NullMarked;
