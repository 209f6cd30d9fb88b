/**
 * Pruning by symmetry: of the states that differ only in the names of objects, one is searched.
 *
 * <p>A <em>symmetry</em> is a permutation of the facts that maps the variables, the operators, the axioms and the goal
 * to themselves. It need not fix the initial state. A <em>block</em> is the facts about one object, and a
 * <em>class</em> is a list of blocks of which any two can be <em>swapped</em>, fact for fact, by a symmetry. A
 * <em>colour</em> is a hash of a fact's place in the task, so facts of different colours cannot be swapped.
 * {@code Symmetries} finds the classes.
 */
@NullMarked
package io.highwater.internal.planning.classical.pruning.symmetry;

import org.jspecify.annotations.NullMarked;
