package io.highwater.internal.planning.classical.pruning.symmetry;

import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.IntLists;
import java.util.List;

/** One thread's current state, with the order of each class. A new state costs work only where it differs. */
final class BlockState {
    final int[] facts;
    final BlockOrder[] orders;
    private final Variables variables;
    private final IntLists places;

    /** @param places from {@link #placesOfFacts} */
    BlockState(Variables variables, List<BlockClass> classes, IntLists places) {
        this.variables = variables;
        this.places = places;
        orders = new BlockOrder[classes.size()];
        for (int i = 0; i < orders.length; i++) {
            orders[i] = new BlockOrder(classes.get(i));
        }
        facts = new int[variables.count()];
        for (int variable = 0; variable < facts.length; variable++) {
            facts[variable] = variables.fact(variable, 0);
            flip(facts[variable]);
        }
    }

    /** For each fact, a triple (class, block, column) for each class that has it. */
    static IntLists placesOfFacts(List<BlockClass> classes, int factCount) {
        IntLists.Pairs places = new IntLists.Pairs();
        for (int c = 0; c < classes.size(); c++) {
            BlockClass blocks = classes.get(c);
            for (int i = 0; i < blocks.facts.length; i++) {
                places.add(blocks.facts[i], c);
                places.add(blocks.facts[i], i / blocks.width);
                places.add(blocks.facts[i], i % blocks.width);
            }
        }
        return places.group(factCount);
    }

    void load(int[] state) {
        for (int variable = 0; variable < facts.length; variable++) {
            if (facts[variable] != state[variable]) {
                set(state[variable]);
            }
        }
    }

    void set(int fact) {
        int variable = variables.variableOf(fact);
        flip(facts[variable]);
        facts[variable] = fact;
        flip(fact);
    }

    private void flip(int fact) {
        for (int i = places.start(fact); i < places.end(fact); i += 3) {
            orders[places.item(i)].flip(places.item(i + 1), places.item(i + 2));
        }
    }
}
