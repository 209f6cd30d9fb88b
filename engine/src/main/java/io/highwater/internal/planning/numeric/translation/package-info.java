/**
 * Grounds a numeric task with the classical grounder. {@code StandIns} writes a classical task in which an atom
 * <em>stands in</em> for each comparison and each numeric effect. The grounder finds the operators, and takes care of
 * quantifiers, disjunctions and derived predicates. {@code Translator} then reads the stand-ins back from its result, and
 * {@code Formulas} grounds their arithmetic.
 */
@NullMarked
package io.highwater.internal.planning.numeric.translation;

import org.jspecify.annotations.NullMarked;
