package io.highwater.internal.ground.encoding;

import io.highwater.internal.task.Operators;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Collects the effects of one operator, whose precondition is assumed, and writes those that can change a state. */
final class EffectList {
    private final Assumptions assumptions;
    private final IntArrayList codes = new IntArrayList();
    /** The conditions of effect {@code e} lie between {@code bounds[2e]} and {@code bounds[2e + 1]}. */
    private final IntArrayList bounds = new IntArrayList();

    private final IntArrayList conditions = new IntArrayList();
    /** For each code, the number of the last operator that has it as an unconditional effect, and that wrote it. */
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

    /** Adds effects whose condition is what has been assumed above the given height of the stack. */
    void add(LiteralCodes[] literals, int[] binding, int height) {
        int from = conditions.size();
        for (int i = height; i < assumptions.size(); i++) {
            conditions.add(assumptions.get(i));
        }
        for (int i = 0; i < literals.length; i++) {
            int code = literals[i].code(binding);
            if (code >= 0 && !(Atoms.isNegated(code) && assumptions.implies(code))) {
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
     * Does what {@link #add} and {@link #writeTo} do for an operator whose effects have no conditions, as most have.
     *
     * @param deletes the negated literals
     * @param adds the others
     */
    boolean writePlain(LiteralCodes[] deletes, LiteralCodes[] adds, int[] binding, Operators.Builder table) {
        int now = ++operator;
        if (added.length < adds.length) {
            added = new int[adds.length];
        }
        for (int i = 0; i < adds.length; i++) {
            added[i] = adds[i].code(binding);
            if (added[i] >= 0) {
                certainIn[added[i]] = now;
            }
        }
        boolean any = false;
        for (LiteralCodes delete : deletes) {
            int code = delete.code(binding);
            if (code >= 0 && writtenIn[code] != now && certainIn[code ^ 1] != now && !assumptions.implies(code)) {
                table.addEffect(code);
                writtenIn[code] = now;
                any = true;
            }
        }
        for (int i = 0; i < adds.length; i++) {
            int code = added[i];
            if (code >= 0 && writtenIn[code] != now && !assumptions.implies(code)) {
                table.addEffect(code);
                writtenIn[code] = now;
                any = true;
            }
        }
        return any;
    }

    /** Writes the deletes and then the adds, and returns whether there were any. */
    boolean writeTo(Operators.Builder table) {
        boolean any = false;
        for (int negated = 1; negated >= 0; negated--) {
            for (int effect = 0; effect < codes.size(); effect++) {
                int code = codes.getInt(effect);
                int from = bounds.getInt(2 * effect);
                int to = bounds.getInt(2 * effect + 1);
                if ((code & 1) == negated && !isRedundant(code, from < to)) {
                    for (int i = from; i < to; i++) {
                        table.addCondition(conditions.getInt(i));
                    }
                    table.addEffect(code);
                    writtenIn[code] = operator;
                    any = true;
                }
            }
        }
        return any;
    }

    /** Whether an effect cannot change a state. {@link #writePlain} repeats these tests for speed: change both together. */
    private boolean isRedundant(int code, boolean conditional) {
        if (certainIn[code] == operator && (conditional || writtenIn[code] == operator)) {
            return true;
        }
        return Atoms.isNegated(code)
                ? certainIn[code ^ 1] == operator
                : writtenIn[code ^ 1] != operator && assumptions.implies(code);
    }
}
