package io.highwater.internal.planning.classical.space;

import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Assertions;

/** Small tasks, and what brute force says of them. */
public final class SmallTasks {
    public static final long UNSOLVABLE = -1;

    /** FF on the scalar kernel, where no warning is expected. */
    public static final HeuristicOptions SCALAR_FF = ff(KernelChoice.SCALAR);

    public static HeuristicOptions ff(KernelChoice kernel) {
        return new HeuristicOptions(HeuristicKind.FF, false, kernel, Assertions::fail);
    }

    private SmallTasks() {}

    /** From place 0 to place 3, on roads of a start, an end and a cost. */
    public static PackedTask roads(int[][] roads) {
        Variables places =
                new Variables(List.of(new Variable("at", Variables.PRIMARY, Collections.nCopies(6, "place"))));
        Operators.Builder operators = new Operators.Builder();
        for (int[] road : roads) {
            operators.addPrecondition(road[0]);
            operators.addEffect(road[1]);
            operators.endOperator(road[2]);
        }
        Operators none = new Operators.Builder().build(o -> "");
        return new PackedTask(new SasTask(
                places, IntList.of(0), IntList.of(3), operators.build(o -> "go" + o), none, List.of(), true));
    }

    private record Node(LongList state, long cost) {}

    /** Dijkstra's algorithm. */
    public static long cheapest(PackedTask task) {
        return cheapest(task, task.layout().initialState());
    }

    public static long cheapest(PackedTask task, long[] start) {
        int words = task.layout().words();
        OperatorSpace space = task.newTransitions();
        PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingLong(Node::cost));
        Set<LongList> closed = new HashSet<>();
        open.add(new Node(LongList.of(start), 0));
        for (Node node = open.poll(); node != null; node = open.poll()) {
            if (space.isGoal(node.state().toLongArray())) {
                return node.cost();
            }
            Successors next = new Successors(words);
            if (closed.add(node.state())) {
                space.generate(node.state().toLongArray(), next);
            }
            for (int i = 0; i < next.size(); i++) {
                LongList state = LongList.of(Arrays.copyOfRange(next.states(), i * words, (i + 1) * words));
                open.add(new Node(state, node.cost() + space.cost(node.state().toLongArray(), next.operators()[i])));
            }
        }
        return UNSOLVABLE;
    }

    /** A plan of some steps that a random walk finds, and so full of detours, or an empty list. */
    public static IntList wander(PackedTask task, SplittableRandom random) {
        OperatorSpace space = task.newTransitions();
        IntArrayList moves = new IntArrayList();
        for (int walk = 0; walk < 20; walk++) {
            long[] state = task.layout().initialState();
            IntList steps = new IntArrayList();
            for (space.applicable(state, moves);
                    !moves.isEmpty() && steps.size() < 40;
                    space.applicable(state, moves)) {
                steps.add(moves.getInt(random.nextInt(moves.size())));
                space.advance(state, steps.getInt(steps.size() - 1), new Successors(state.length));
                if (steps.size() > 5 && space.isGoal(state)) {
                    return steps;
                }
            }
        }
        return IntList.of();
    }

    public static boolean isPlan(PackedTask task, IntList steps) {
        OperatorSpace space = task.newTransitions();
        long[] state = task.layout().initialState();
        for (int step : steps.toIntArray()) {
            if (!space.isApplicable(state, step)) {
                return false;
            }
            space.advance(state, step, new Successors(state.length));
        }
        return space.isGoal(state);
    }
}
