package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.pddl.task.BindingNumbers;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.Arrays;
import java.util.List;

/**
 * The codes of one literal of an action. Where the action has more instances than the literal's variables have bindings,
 * each code is looked up once and then kept in an array with a place for every binding.
 */
final class LiteralCodes {
    private static final int UNKNOWN = Integer.MIN_VALUE;
    private static final int MOST_PLACES = 1 << 20;

    private final Literal literal;
    private final AtomNumbers atoms;
    private final BindingNumbers numbers;
    /** Empty if nothing is kept. */
    private final int[] codes;

    LiteralCodes(Literal literal, List<Variable> variables, int instances, AtomNumbers atoms) {
        this.literal = literal;
        this.atoms = atoms;
        numbers = new BindingNumbers(literal.terms(), variables);
        codes = new int[numbers.count() <= Math.min(MOST_PLACES, instances / 2) ? numbers.count() : 0];
        Arrays.fill(codes, UNKNOWN);
    }

    /** What {@link AtomNumbers#code} gives. */
    int code(int[] binding) {
        if (codes.length == 0) {
            return atoms.code(literal, binding);
        }
        int place = numbers.of(binding);
        if (codes[place] == UNKNOWN) {
            codes[place] = atoms.code(literal, binding);
        }
        return codes[place];
    }
}
