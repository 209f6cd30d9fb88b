package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.sas.task.Operators;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * The ground task over atoms. Its table holds codes in place of facts: first the operators, each with its deletes before
 * its adds, and then the axioms.
 */
public record Draft(Operators table, int operatorCount, IntList goal, OperatorNames names) {}
