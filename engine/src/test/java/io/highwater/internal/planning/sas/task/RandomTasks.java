package io.highwater.internal.planning.sas.task;

import io.highwater.internal.planning.sas.task.Variables.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Small random ground tasks with conditional effects, and with the families of operators that grounding produces. */
public final class RandomTasks {
    private final Random random;
    private final int primaries;
    private final Variables variables;
    private final IntList initial = new IntArrayList();

    private RandomTasks(long seed, boolean withAxioms) {
        random = new Random(seed);
        primaries = 2 + random.nextInt(4);
        List<Variable> list = new ArrayList<>();
        for (int v = 0; v < primaries; v++) {
            list.add(new Variable("v" + v, Variables.PRIMARY, Collections.nCopies(1 + random.nextInt(7), "value")));
        }
        for (int d = withAxioms ? 1 + random.nextInt(5) : 0; d > 0; d--) {
            list.add(new Variable("d" + d, random.nextInt(3), List.of("one", "other")));
        }
        variables = new Variables(list);
        for (int v = 0; v < variables.count(); v++) {
            initial.add(anyFactOf(v));
        }
    }

    /** Each operator costs one of {@code costs}. */
    public static SasTask create(long seed, boolean withAxioms, int... costs) {
        return new RandomTasks(seed, withAxioms).task(costs);
    }

    private SasTask task(int[] costs) {
        Operators.Builder operators = new Operators.Builder();
        for (int i = 3 + random.nextInt(25); i > 0; i--) {
            addOperator(operators, costs);
        }
        for (int i = random.nextInt(3); i > 0; i--) {
            addFamily(operators, costs[random.nextInt(costs.length)]);
        }
        IntList goal = new IntArrayList();
        for (int v = 0; v < variables.count(); v++) {
            if (random.nextInt(5) < 2) {
                goal.add(anyFactOf(v));
            }
        }
        return new SasTask(variables, initial, goal, operators.build(o -> "op " + o), axioms(), List.of(), true);
    }

    private void addOperator(Operators.Builder operators, int[] costs) {
        for (int i = random.nextInt(4); i > 0; i--) {
            operators.addPrecondition(anyFactOf(random.nextInt(variables.count())));
        }
        for (int i = 1 + random.nextInt(3); i > 0; i--) {
            if (random.nextInt(4) == 0) {
                operators.addCondition(anyFactOf(random.nextInt(variables.count())));
            }
            operators.addEffect(anyFactOf(random.nextInt(primaries)));
        }
        operators.endOperator(costs[random.nextInt(costs.length)]);
    }

    /** Nearly every move of one variable, with every value of another. */
    private void addFamily(Operators.Builder operators, int cost) {
        int moved = random.nextInt(primaries);
        int other = (moved + 1) % primaries;
        int guard = anyFactOf(random.nextInt(variables.count()));
        int size = variables.domainSize(moved);
        boolean hasGaps = random.nextBoolean();
        for (int move = 0; move < size * size; move++) {
            for (int value = 1; value < variables.domainSize(other); value++) {
                if (move / size != move % size && !(hasGaps && random.nextInt(6) == 0)) {
                    operators.addPrecondition(variables.fact(moved, move / size));
                    operators.addPrecondition(variables.fact(other, value));
                    operators.addPrecondition(guard);
                    operators.addEffect(variables.fact(moved, move % size));
                    operators.addEffect(variables.fact(other, value - 1));
                    operators.endOperator(cost);
                }
            }
        }
    }

    private Operators axioms() {
        Operators.Builder axioms = new Operators.Builder();
        for (int v = primaries; v < variables.count(); v++) {
            for (int rule = random.nextInt(4); rule > 0; rule--) {
                for (int i = random.nextInt(3) + random.nextInt(2); i > 0; i--) {
                    int other = random.nextInt(variables.count());
                    int fact = anyFactOf(other);
                    int layer = variables.get(other).axiomLayer() + (fact == initial.getInt(other) ? 1 : 0);
                    axioms.addPrecondition(layer <= variables.get(v).axiomLayer() ? fact : anyFactOf(0));
                }
                axioms.addEffect(variables.fact(v, 1 - variables.valueOf(initial.getInt(v))));
                axioms.endOperator(0);
            }
        }
        return axioms.build(rule -> "axiom " + rule);
    }

    private int anyFactOf(int variable) {
        return variables.fact(variable, random.nextInt(variables.domainSize(variable)));
    }
}
