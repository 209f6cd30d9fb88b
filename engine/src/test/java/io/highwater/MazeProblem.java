package io.highwater;

import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A {@link Maze} as a user's problem, whose instances insist on one thread each. */
class MazeProblem<S> implements SearchProblem<S, Maze.Edge> {
    /** Whether there is dominance, and whether states of one time dominate each other. */
    enum Order {
        NONE,
        WITH_TIES,
        STRICT
    }

    /**
     * What the instances share.
     *
     * @param decoys the further successors of the gate, all of them dead ends
     * @param isGuided whether there are preferred moves and an estimate
     * @param threads gets those that have asked for an instance
     */
    record Setting<S>(Maze maze, StateKind<S> kind, Order order, int decoys, boolean isGuided, Set<Thread> threads) {}

    private final Thread owner = Thread.currentThread();
    private final Setting<S> setting;
    private final Maze maze;

    MazeProblem(Setting<S> setting) {
        this.setting = setting;
        maze = setting.maze;
    }

    final int number(S state) {
        assertSame(owner, Thread.currentThread());
        return setting.kind.number().applyAsInt(state);
    }

    @Override
    public S start() {
        return setting.kind.make().apply(0);
    }

    @Override
    public boolean isGoal(S state) {
        return number(state) < maze.size && maze.goals[number(state)];
    }

    @Override
    public void successors(S state, Moves<S, Maze.Edge> moves) {
        for (Maze.Edge edge : number(state) < maze.size ? maze.edges.get(number(state)) : List.<Maze.Edge>of()) {
            moves.add(setting.kind.make().apply(edge.to()), edge, edge.cost());
        }
        for (int decoy = number(state) == maze.gate ? setting.decoys : 0; decoy > 0; decoy--) {
            moves.add(setting.kind.make().apply(maze.size + decoy), null, 0);
        }
    }

    @Override
    public double lowerBound(S state) {
        return number(state) < maze.size ? maze.bounds[number(state)] : DEAD_END;
    }

    @Override
    public Optional<Dominance<S>> dominance() {
        var number = setting.kind.number();
        int lead = setting.order == Order.STRICT ? 1 : 0;
        return Optional.of(Dominance.<S>of(
                        state -> Maze.room(number.applyAsInt(state)),
                        (one, other) ->
                                Maze.time(number.applyAsInt(one)) + lead <= Maze.time(number.applyAsInt(other))))
                .filter(unused -> setting.order != Order.NONE);
    }

    @Override
    public Optional<Codec<S>> codec() {
        return Optional.ofNullable(setting.kind.codec());
    }

    @Override
    public SearchProblem<S, Maze.Edge> forThread() {
        assertTrue(setting.threads.add(Thread.currentThread()), "a thread asked twice");
        return !setting.isGuided
                ? new MazeProblem<>(setting)
                : new MazeProblem<>(setting) {
                    /** Too high, also at goals. */
                    @Override
                    public double estimate(S state) {
                        return 3 * lowerBound(state) + number(state) % 7;
                    }

                    @Override
                    public boolean isPreferred(S state, Maze.Edge move) {
                        return move != null && move.to() > number(state);
                    }
                };
    }
}
