package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.Occurrence;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** Sorts derived predicates into layers, so that a rule negates only predicates of lower layers. */
final class Layers {
    private Layers() {}

    /** The layer of each predicate, -1 if it is not derived. {@code places} has the node of each rule. */
    static IntList of(Symbols symbols, List<DerivedRule> rules, List<Node> places) throws InputException {
        int[] layers = new int[symbols.predicates.size()];
        for (int predicate = 0; predicate < layers.length; predicate++) {
            layers[predicate] = symbols.derived.get(predicate) ? 0 : -1;
        }
        // Without a cycle through negation, no chain of negations is as long as this.
        int tooHigh = symbols.derived.cardinality();
        boolean changed = true;
        while (changed) {
            Interrupts.poll();
            changed = false;
            for (int i = 0; i < rules.size(); i++) {
                Predicate head = rules.get(i).head().predicate();
                for (Occurrence used : Occurrence.in(rules.get(i).body())) {
                    int least = layers[used.predicate()] + (used.positive() ? 0 : 1);
                    if (least >= tooHigh) {
                        throw places.get(i)
                                .error("derived predicate '" + head.name()
                                        + "' depends on a cycle through the negation of '"
                                        + used.literal().predicate().name() + "', so the rules cannot be stratified");
                    }
                    if (least > layers[head.id()]) {
                        layers[head.id()] = least;
                        changed = true;
                    }
                }
            }
        }
        return IntArrayList.wrap(layers);
    }
}
