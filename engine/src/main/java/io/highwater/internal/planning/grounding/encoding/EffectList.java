package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.sas.task.Operators;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Collects the effects of one operator, whose precondition is assumed, and writes those that can change a state. */
final class EffectList {
    private final Assumptions assumptions;
    private final IntArrayList codes = new IntArrayList();
    /** The conditions of effect {@code e} lie between {@code bounds[2e]} and {@code bounds[2e + 1]}. */
    private final IntArrayList bounds = new IntArrayList();

    private final IntArrayList conditions = new IntArrayList();
    /**
     * For each code, the last operator that has it as an unconditional effect. {@link #writtenIn} has the last for
     * which it was written to the table.
     */
    private final int[] certainIn;

    private final int[] writtenIn;
    private int[] added = {};
    private int operator;

    EffectList(Assumptions assumptions, int atomCount) {
        this.assumptions = assumptions;

        certainIn = new int[2 * atomCount];
        writtenIn = new int[2 * atomCount];
    }

    void start() {
        operator++;
        codes.clear();
        bounds.clear();
        conditions.clear();
    }

    /** Adds effects whose condition is the literals above the given height in the stack of assumptions. */
    void add(LiteralCodes[] literals, int[] binding, int height) {
        int from = conditions.size();
        for (int i = height; i < assumptions.size(); i++) {
            conditions.add(assumptions.get(i));
        }
        for (int i = 0; i < literals.length; i++) {
            int code = literals[i].code(binding);
            if (isEffect(code)) {
                codes.add(code);
                bounds.add(from);
                bounds.add(conditions.size());

                if (from == conditions.size()) {
                    certainIn[code] = operator;
                }
            }
        }
    }

    /**
     * Does what {@link #add} and {@link #writeTo} do for an operator whose effects have no conditions, as most have,
     * but without listing them first.
     *
     * @param deletes the negated literals
     * @param adds the others
     */
    boolean writePlain(LiteralCodes[] deletes, LiteralCodes[] adds, int[] binding, Operators.Builder table) {
        operator++;
        if (added.length < adds.length) {
            added = new int[adds.length];
        }
        for (int i = 0; i < adds.length; i++) {
            added[i] = adds[i].code(binding);
            if (added[i] >= 0) {
                certainIn[added[i]] = operator;
            }
        }
        boolean any = false;
        for (LiteralCodes delete : deletes) {
            int code = delete.code(binding);
            if (isEffect(code)) {
                certainIn[code] = operator;
                any |= write(code, 0, 0, table);
            }
        }
        for (int i = 0; i < adds.length; i++) {
            any |= added[i] >= 0 && write(added[i], 0, 0, table);
        }
        return any;
    }

    /** Writes the deletes and then the adds, and returns whether there were any. */
    boolean writeTo(Operators.Builder table) {
        boolean any = false;
        for (int negated = 1; negated >= 0; negated--) {
            for (int effect = 0; effect < codes.size(); effect++) {
                int code = codes.getInt(effect);
                if ((code & 1) == negated) {
                    any |= write(code, bounds.getInt(2 * effect), bounds.getInt(2 * effect + 1), table);
                }
            }
        }
        return any;
    }

    /** False for the code of no atom, and for a delete of what is assumed to be false. */
    private boolean isEffect(int code) {
        return code >= 0 && !(AtomNumbers.isNegated(code) && assumptions.implies(code));
    }

    /** Writes an effect with a range of the conditions, unless it is redundant. Returns whether it did. */
    private boolean write(int code, int from, int to, Operators.Builder table) {
        if (isRedundant(code, from < to)) {
            return false;
        }
        for (int i = from; i < to; i++) {
            table.addCondition(conditions.getInt(i));
        }
        table.addEffect(code);
        writtenIn[code] = operator;
        return true;
    }

    /** Whether an effect cannot change a state. */
    private boolean isRedundant(int code, boolean conditional) {
        if (certainIn[code] == operator && (conditional || writtenIn[code] == operator)) {
            return true;
        }
        return AtomNumbers.isNegated(code)
                ? certainIn[code ^ 1] == operator
                : writtenIn[code ^ 1] != operator && assumptions.implies(code);
    }
}
