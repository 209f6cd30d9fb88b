package io.highwater.internal.planning.classical.pruning.symmetry;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Random tasks about interchangeable items and places. Each item has a position, a flag and perhaps a derived variable;
 * a hand holds an item or none. Each operator is a random schema, grounded for one or two items and a place. A flawed
 * task has one ground operator or axiom that differs slightly from its siblings.
 */
final class SymmetricTasks {
    private static final int SWITCH = 0;
    private static final int HAND = 1;

    private final Random random;
    private final int items;
    private final int places;
    private final int perItem;
    private final Variables variables;
    private int untilFlaw;

    private SymmetricTasks(long seed, boolean flawed) {
        random = new Random(seed * 7919);
        items = 2 + random.nextInt(3);
        places = items == 4 ? 1 : 1 + random.nextInt(3);
        perItem = 2 + random.nextInt(2);
        untilFlaw = flawed ? 1 + random.nextInt(30) : 0;
        List<Variable> list = new ArrayList<>(List.of(primary(2), primary(items + 1)));
        for (int item = 0; item < items; item++) {
            list.add(primary(places + 1));
            list.add(primary(2));
            if (perItem == 3) {
                list.add(new Variable("derived", 0, List.of("false", "true")));
            }
        }
        variables = new Variables(list);
    }

    static SasTask create(long seed, boolean flawed) {
        return new SymmetricTasks(seed, flawed).task();
    }

    private static Variable primary(int size) {
        return new Variable("v", Variables.PRIMARY, Collections.nCopies(size, "value"));
    }

    /** The objects for a schema's parameters. */
    private record Binding(long schema, int item, int other, int place) {}

    private SasTask task() {
        List<Binding> bindings = new ArrayList<>();
        for (int schemas = 3 + random.nextInt(5); schemas > 0; schemas--) {
            long schema = random.nextLong();
            boolean binary = random.nextInt(3) == 0;
            for (int i = 0; i < items * items * places; i++) {
                Binding binding = new Binding(schema, i % items, i / items % items, i / items / items);
                if (binary != (binding.item() == binding.other())) {
                    bindings.add(binding);
                }
            }
        }
        Collections.shuffle(bindings, random);
        Operators.Builder axioms = new Operators.Builder();
        long rule = random.nextLong();
        for (int i = 0; i < items * places && perItem == 3; i++) {
            Binding binding = new Binding(rule, i % items, i % items, i / items);
            Random choices = new Random(rule);
            axioms.addPrecondition(fact(binding, choices, false));
            axioms.addPrecondition(fact(binding, --untilFlaw == 0 ? random : choices, false));
            axioms.addEffect(itemFact(binding.item(), 2, 1));
            axioms.endOperator(0);
        }
        Operators.Builder operators = new Operators.Builder();
        for (Binding binding : bindings) {
            addOperator(operators, binding, --untilFlaw == 0 ? random.nextInt(3) : -1);
        }
        IntList initial = new IntArrayList();
        for (int v = 0; v < variables.count(); v++) {
            boolean usual = variables.isDerived(v) || random.nextInt(5) > 0;
            initial.add(variables.fact(v, usual ? 0 : random.nextInt(variables.domainSize(v))));
        }
        IntList goal = new IntArrayList();
        int wanted = 1 + random.nextInt(perItem - 1);
        for (int item = random.nextInt(4) / 3; item < items; item++) {
            goal.add(itemFact(item, wanted, 1));
        }
        return new SasTask(
                variables, initial, goal, operators.build(o -> "op"), axioms.build(a -> "axiom"), List.of(), true);
    }

    /** Flaw 0 changes the cost, 1 reverses the order of the effects, and 2 adds an effect condition. */
    private void addOperator(Operators.Builder operators, Binding binding, int flaw) {
        Random choices = new Random(binding.schema());
        for (int i = choices.nextInt(3); i > 0; i--) {
            operators.addPrecondition(fact(binding, choices, true));
        }
        List<IntList> effects = new ArrayList<>();
        for (int i = 1 + choices.nextInt(4); i > 0; i--) {
            IntList effect = IntArrayList.of(fact(binding, choices, false));
            if (choices.nextInt(3) == 0) {
                effect.add(fact(binding, choices, true));
            }
            effects.add(effect);
        }
        if (flaw == 1) {
            Collections.reverse(effects);
        } else if (flaw == 2) {
            effects.get(0).add(fact(binding, random, true));
        }
        for (IntList effect : effects) {
            effect.subList(1, effect.size()).forEach(operators::addCondition);
            operators.addEffect(effect.getInt(0));
        }
        operators.endOperator(choices.nextInt(3) + (flaw == 0 ? 1 : 0));
    }

    private int fact(Binding binding, Random choices, boolean mayBeDerived) {
        int item = choices.nextInt(3) == 0 ? binding.other() : binding.item();
        int bit = choices.nextInt(3) == 0 ? 0 : 1;
        return switch (choices.nextInt(mayBeDerived ? 4 + perItem : 6)) {
            case 0 -> variables.fact(SWITCH, bit);
            case 1 -> variables.fact(HAND, bit * (item + 1));
            case 2, 3 -> itemFact(item, 0, bit * (binding.place() + 1));
            case 4, 5 -> itemFact(item, 1, bit);
            default -> itemFact(item, 2, bit);
        };
    }

    private int itemFact(int item, int variable, int value) {
        return variables.fact(HAND + 1 + item * perItem + variable, value);
    }
}
