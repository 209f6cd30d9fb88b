package io.highwater.internal.planning.classical.improvement.search;

import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.sas.task.Operators;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/**
 * Picks the moves that a beam tries from a state. First come the relaxed plan's operators, then the <em>helpful</em>
 * ones, which achieve something that the relaxed plan needs, and then the rest. One thread uses an instance.
 */
final class Moves {
    /** The work of looking at one operator or goal. */
    private static final long OPERATOR_WORK = 15;

    private final BeamContext context;
    private final Operators operators;
    private final IntList goal;
    private final StateView view;
    private final SplittableRandom random;
    private final IntArrayList applicable = new IntArrayList();
    private final IntArrayList helpful = new IntArrayList();
    private final IntArrayList others = new IntArrayList();

    /** For each fact, the last call in which the relaxed plan needed it. */
    private final int[] neededIn;

    private int call;

    Moves(BeamContext context, SplittableRandom random) {
        this.context = context;
        this.random = random;
        operators = context.task().task().operators();
        goal = context.task().task().goal();
        view = context.task().newView();
        neededIn = new int[context.task().task().variables().factCount()];
    }

    /**
     * Replaces the list's content with the moves: the relaxed plan's, at most {@code mostHelpful} helpful ones, and at
     * most {@code mostOthers} others.
     */
    void pick(long[] state, IntArrayList relaxedPlan, int mostHelpful, int mostOthers, IntArrayList moves) {
        view.load(state, 0);
        call++;
        moves.clear();
        for (int i = 0; i < goal.size(); i++) {
            need(goal.getInt(i));
        }
        for (int i = 0; i < relaxedPlan.size(); i++) {
            int operator = relaxedPlan.getInt(i);
            for (int p = operators.firstPrecondition(operator); p < operators.firstPrecondition(operator + 1); p++) {
                need(operators.precondition(p));
            }
            if (context.task().applies(operator, view.facts())) {
                moves.add(operator);
            }
        }
        // The kernels trace a relaxed plan in different orders.
        moves.unstableSort(null);
        context.worker().space.applicable(state, applicable);
        context.worker().clock.charge(OPERATOR_WORK * (goal.size() + relaxedPlan.size() + applicable.size()));
        helpful.clear();
        others.clear();
        for (int i = 0; i < applicable.size(); i++) {
            (isHelpful(applicable.getInt(i)) ? helpful : others).add(applicable.getInt(i));
        }
        draw(helpful, mostHelpful, moves);
        draw(others, mostOthers, moves);
    }

    private void need(int fact) {
        if (!context.task().holds(fact, view.facts())) {
            neededIn[fact] = call;
        }
    }

    private boolean isHelpful(int operator) {
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            if (neededIn[operators.effect(effect)] == call) {
                return true;
            }
        }
        return false;
    }

    private void draw(IntArrayList from, int most, IntArrayList to) {
        for (int drawn = 0; drawn < most && !from.isEmpty(); drawn++) {
            to.add(from.set(random.nextInt(from.size()), from.topInt()));
            from.popInt();
        }
    }
}
