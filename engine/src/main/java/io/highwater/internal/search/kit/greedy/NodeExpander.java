package io.highwater.internal.search.kit.greedy;

import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.concurrent.MarkedStates;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Novelty;
import io.highwater.internal.search.kit.tree.Nodes;
import io.highwater.internal.search.kit.tree.SearchSpace;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.run.Onlooker;
import io.highwater.internal.search.statistics.Activity;
import io.highwater.internal.search.statistics.WorkerStatistics;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/** Expands evaluated nodes for one worker: it finds a node's other estimates and its moves, and queues them. */
final class NodeExpander {
    /** The second h of a node whose single move was played without evaluating it. */
    private static final int FORCED = -1;

    /** Where states may be endless, one in so many of a chain of forced moves is evaluated, so that the lists get their turns. */
    private static final int LONGEST_CHAIN = 64;

    /** The work of making a node, and of queueing it in one list. */
    private static final long NODE_WORK = 400;

    private static final long PUSH_WORK = 60;

    private final GreedySearch search;
    private final Nodes nodes;
    private final MarkedStates states;
    private final WorkerContext context;
    private final Onlooker onlooker;
    private final IntLog.Writer writer;
    private final Alternation lists;
    private final MovePlayer player;
    private final Leaper leaper;
    private final SplittableRandom random;
    private final boolean prefers;
    private final boolean usesSecondH;
    private final boolean penalizes;
    private final boolean mayBeInfinite;
    private final Estimates estimates = new Estimates();
    private final IntArrayList operators = new IntArrayList();
    private final IntArrayList preferred = new IntArrayList();
    private final IntArrayList gained = new IntArrayList();
    private final long[] state;
    private final long[] parentState;
    private final long[] pathData;
    private long queuedMoves;

    NodeExpander(
            GreedySearch search,
            SearchSpace searchSpace,
            IntLog.Writer writer,
            Alternation lists,
            MovePlayer player,
            SplittableRandom random) {
        this.search = search;
        states = searchSpace.states;
        context = searchSpace.context;
        onlooker = searchSpace.onlooker;
        this.writer = writer;
        this.lists = lists;
        this.player = player;
        leaper = new Leaper(search, context, player);
        this.random = random;
        nodes = search.nodes;
        prefers = search.recipe.prefers();
        usesSecondH = search.recipe.usesSecondH();
        penalizes = search.recipe.has(Recipe.Trait.PENALIZES);
        mayBeInfinite = context.problem.mayBeInfinite();
        state = new long[context.problem.stateWords()];
        parentState = new long[state.length];
        pathData = new long[context.problem.pathDataWords()];
    }

    /**
     * Finds how many moves a new node has, and returns whether it is worth evaluating. A node with a single move may
     * take its parent's h instead, and then that move is played at once.
     */
    boolean admit(int node) {
        context.statistics.setActivity(Activity.GENERATING);
        states.read(nodes.state(node), state, 0);
        context.clock.charge(NODE_WORK + pathData.length);
        int moves = context.space.countApplicable(state, operators);
        int parent = nodes.parent(node);
        nodes.setEstimates(node, Nodes.UNKNOWN, 0, moves);
        boolean endsChain = mayBeInfinite && nodes.g(node) % LONGEST_CHAIN == 0;
        if (moves > 1 || endsChain || parent == Nodes.NONE || !search.recipe.has(Recipe.Trait.FOLLOWS_FORCED_MOVES)) {
            return true;
        }
        context.countExpansion(search.visits, nodes.state(node), moves);
        onlooker.seeForced(state, nodes, node);
        if (moves == 1) {
            if (usesSecondH) {
                context.features.focus(state);
                carryPathData(node);
            }
            // No novelty is recorded for it, so its successor must not look as if it were in the same partition.
            nodes.setEstimates(node, nodes.h(parent), FORCED, 0);
            player.playOperator(node, operators.getInt(0));
        }
        return false;
    }

    /** Expands the node with this index in the last evaluation. */
    void expand(int index, int node) {
        WorkerStatistics statistics = context.statistics;
        System.arraycopy(context.batch, index * state.length, state, 0, state.length);
        statistics.setActivity(Activity.EVALUATING);
        estimate(
                node,
                search.recipe.has(Recipe.Trait.ALTERNATIVE_H) ? context.alternativeH(index) : context.values[index]);

        statistics.setActivity(Activity.GENERATING);
        int moves = nodes.movesLeft(node);
        findPreferred(index);
        context.countExpansion(search.visits, nodes.state(node), moves);

        statistics.setActivity(Activity.OPEN_LISTS);
        int preferredEntry = preferred.isEmpty() ? OpenList.NONE : nodes.addPreferred(writer, node, preferred);
        nodes.setEstimates(node, estimates.h, estimates.secondH, moves);
        boolean dominated = estimates.novelty == Novelty.DOMINATED;
        if (dominated) {
            estimates.h = Evaluator.MAX_H;
            estimates.secondH = Evaluator.MAX_H;
            preferred.clear();
        }
        if (moves > 0) {
            queuedMoves += moves;
            context.clock.charge(PUSH_WORK * search.recipe.lists().size());
            lists.push(estimates, node, preferredEntry);
        }
        statistics.noteH(context.values[index]);
        onlooker.see(state, context.values[index], nodes, node);
        if (!dominated) {
            leaper.consider(index, node, search.lowest.note(estimates.h, estimates.secondH), state, pathData);
        }
    }

    long queuedMoves() {
        return queuedMoves;
    }

    private void estimate(int node, int h) {
        estimates.h = h;
        estimates.g = nodes.g(node);

        if (!usesSecondH && !penalizes) {
            return;
        }
        long[] features = context.features.focus(state);
        int penalty = penalizes ? context.estimates.penalty() : 0;

        estimates.h += penalty;
        if (usesSecondH) {
            estimates.secondH = carryPathData(node) + penalty;
        }
        Novelty novelty = search.novelty;
        if (novelty != null) {
            int parent = nodes.parent(node);
            int partition = estimates.secondH;
            boolean staysInPartition = parent != Nodes.NONE && partition == nodes.secondH(parent);
            if (staysInPartition) {
                states.read(nodes.state(parent), parentState, 0);
                context.features.gainedFeatures(parentState, state, gained);
            }
            estimates.novelty = context.novelty(novelty, partition, features, staysInPartition ? gained : null);
        }
    }

    /** Gives the node in focus its path data, and returns its second estimate. */
    private int carryPathData(int node) {
        if (nodes.parent(node) != Nodes.NONE) {
            nodes.readPathData(nodes.isLanding(node) ? node : nodes.parent(node), pathData);
        }
        int secondH = context.estimates.secondH(pathData);
        nodes.writePathData(node, pathData);
        return secondH;
    }

    /** The preferred operators that apply. They are sorted, so that they do not depend on the kernel that found them. */
    private void findPreferred(int index) {
        preferred.clear();
        IntList offered = context.preferred.preferredOperators(index);
        for (int i = 0; prefers && i < offered.size(); i++) {
            if (context.space.isApplicable(state, offered.getInt(i))) {
                preferred.add(offered.getInt(i));
            }
        }
        context.preferred.sortPreferred(state, preferred);
        for (int i = preferred.size() - 1; search.recipe.has(Recipe.Trait.SHUFFLES) && i > 0; i--) {
            preferred.set(i, preferred.set(random.nextInt(i + 1), preferred.getInt(i)));
        }
    }
}
