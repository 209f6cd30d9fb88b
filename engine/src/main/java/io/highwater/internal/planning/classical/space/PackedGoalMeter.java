package io.highwater.internal.planning.classical.space;

import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.search.GoalMeter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Counts the unmet goal facts of packed states, a whole word at a time. */
public final class PackedGoalMeter implements GoalMeter {
    private final PackedTask task;
    private final IntFunction<String> names;

    // For each word of a state: the bits of the goal's variables, their wanted values, and the top bit of each.
    private final long[] masks;
    private final long[] values;
    private final long[] tops;

    /** The top bits of the variables that have never had their wanted value. */
    private final long[] never;

    /** The goals that take no bits, and which of them have held. */
    private final IntArrayList derived = new IntArrayList();

    private final BitSet derivedHeld = new BitSet();
    private final @Nullable StateView view;

    /** {@code names} has the name of each fact. */
    public PackedGoalMeter(PackedTask task, IntFunction<String> names) {
        this.task = task;
        this.names = names;
        StateLayout layout = task.layout();
        Variables variables = task.task().variables();
        masks = new long[layout.words()];
        values = new long[masks.length];
        tops = new long[masks.length];
        for (int fact : task.task().goal().toIntArray()) {
            int variable = variables.variableOf(fact);
            int word = layout.wordOf(variable);
            masks[word] |= layout.maskOf(variable);
            values[word] |= layout.bitsOf(fact);
            tops[word] |= Long.highestOneBit(layout.maskOf(variable));
            if (variables.isDerived(variable)) {
                derived.add(fact);
            }
        }
        never = tops.clone();
        view = derived.isEmpty() ? null : task.newView();
    }

    @Override
    public int unmet(long[] state) {
        int unmet = view == null ? 0 : unmetDerived(view, state);
        for (int word = 0; word < masks.length; word++) {
            long difference = (state[word] ^ values[word]) & masks[word];
            long lower = masks[word] & ~tops[word];
            // Adding ones to a variable's lower bits carries into its top bit unless they are all zero.
            long wrong = (((difference & lower) + lower) | difference) & tops[word];
            unmet += Long.bitCount(wrong);
            if ((never[word] & ~wrong) != 0) {
                never[word] &= wrong;
            }
        }
        return unmet;
    }

    private int unmetDerived(StateView loaded, long[] state) {
        loaded.load(state, 0);
        int unmet = 0;
        for (int i = 0; i < derived.size(); i++) {
            if (task.holds(derived.getInt(i), loaded.facts())) {
                derivedHeld.set(derived.getInt(i));
            } else {
                unmet++;
            }
        }
        return unmet;
    }

    @Override
    public Set<String> neverHeld() {
        Variables variables = task.task().variables();
        Set<String> found = new HashSet<>();
        for (int fact : task.task().goal().toIntArray()) {
            int variable = variables.variableOf(fact);
            if (variables.isDerived(variable)
                    ? !derivedHeld.get(fact)
                    : task.layout().isIn(never, variable)) {
                found.add(names.apply(fact));
            }
        }
        return found;
    }
}
