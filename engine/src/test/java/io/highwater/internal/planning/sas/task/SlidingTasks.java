package io.highwater.internal.planning.sas.task;

import io.highwater.internal.planning.sas.task.Variables.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Small random puzzles on which h misleads: tokens slide along a sparse graph, one on each place. Many have no plan.
 * In every other task h<sup>2</sup> rules out many operators.
 */
public final class SlidingTasks {
    private static final int PLACES = 8;
    private static final int TOKENS = 6;

    private SlidingTasks() {}

    public static SasTask create(long seed) {
        Random random = new Random(seed);
        List<Variable> list = new ArrayList<>();
        list.addAll(Collections.nCopies(
                TOKENS, new Variable("at", Variables.PRIMARY, Collections.nCopies(PLACES, "place"))));
        list.addAll(Collections.nCopies(PLACES, new Variable("free", Variables.PRIMARY, List.of("no", "yes"))));
        Variables variables = new Variables(list);

        Operators.Builder operators = new Operators.Builder();
        for (int edge = 1, edges = PLACES + random.nextInt(3); edge < edges; edge++) {
            int one = edge % PLACES;
            int other = edge < PLACES ? random.nextInt(edge) : (one + 1 + random.nextInt(PLACES - 1)) % PLACES;
            int cost = random.nextInt(4);
            for (int token = 0; token < TOKENS; token++) {
                addSlide(operators, variables, token, one, other, cost);
                addSlide(operators, variables, token, other, one, cost);
            }
        }
        for (int token = 0; seed % 2 == 0 && token < TOKENS; token++) {
            // No place is both taken and free.
            operators.addPrecondition(variables.fact(TOKENS + 1, 1));
            addSlide(operators, variables, token, 1, PLACES - 1, 0);
        }

        IntList initial = new IntArrayList();
        for (int variable = 0; variable < variables.count(); variable++) {
            initial.add(variables.fact(variable, variable < TOKENS ? variable : variable < 2 * TOKENS ? 0 : 1));
        }
        int[] targets = IntArrays.shuffle(IntStream.range(0, PLACES).toArray(), random);
        IntList goal = new IntArrayList();
        for (int token = 0, goals = 2 + random.nextInt(TOKENS - 1); token < goals; token++) {
            goal.add(variables.fact(token, targets[token]));
        }
        return new SasTask(
                variables,
                initial,
                goal,
                operators.build(o -> "slide " + o),
                new Operators.Builder().build(o -> ""),
                List.of(),
                true);
    }

    private static void addSlide(
            Operators.Builder operators, Variables variables, int token, int from, int to, int cost) {
        operators.addPrecondition(variables.fact(token, from));
        operators.addPrecondition(variables.fact(TOKENS + to, 1));
        operators.addEffect(variables.fact(token, to));
        operators.addEffect(variables.fact(TOKENS + from, 1));
        operators.addEffect(variables.fact(TOKENS + to, 0));
        operators.endOperator(cost);
    }
}
