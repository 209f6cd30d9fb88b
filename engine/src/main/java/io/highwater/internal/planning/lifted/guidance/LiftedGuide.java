package io.highwater.internal.planning.lifted.guidance;

import io.highwater.internal.planning.lifted.heuristics.LiftedRelaxedPlan;
import io.highwater.internal.planning.lifted.heuristics.RelaxedPlanner;
import io.highwater.internal.planning.lifted.space.Achievers;
import io.highwater.internal.planning.lifted.space.Changes;
import io.highwater.internal.planning.lifted.space.LiftedSpace;
import io.highwater.internal.planning.lifted.space.Universe;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.NoveltyTable;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** One worker's {@link Guide} to a {@link LiftedProblem}. */
public final class LiftedGuide implements Guide, Evaluator {
    /** The h, in steps, for each goal that an exploration gave up on: high, but no dead end. */
    private static final int UNREACHED_GOAL = 1000;

    private final LiftedProblem problem;
    private final Universe universe;
    private final LiftedSpace space;
    private final RelaxedPlanner planner;
    private final LiftedPlanPlayer player;
    private final List<LiftedRelaxedPlan> plans = new ArrayList<>();
    private final long[] state;
    private final long[] focused;
    private final long[] features;
    private final IntArrayList differences = new IntArrayList();

    LiftedGuide(LiftedProblem problem, WorkClock clock) {
        this.problem = problem;
        universe = problem.universe;
        space = problem.newOperatorSpace(clock);
        planner = new RelaxedPlanner(problem.program, universe.task().hasSparseGoals(), space, clock);
        player = new LiftedPlanPlayer(universe, space, new Achievers(universe, problem.stateWords(), clock));
        state = problem.initialState();
        focused = problem.initialState();
        features = new long[NoveltyTable.words(problem.featureCount)];
        for (int atom = 0; atom < universe.initialCount(); atom++) {
            toggle(atom);
        }
    }

    @Override
    public Evaluator evaluator() {
        return this;
    }

    @Override
    public void evaluate(long[] states, int count, int[] h) {
        for (int index = 0; index < count; index++) {
            if (index == plans.size()) {
                plans.add(new LiftedRelaxedPlan());
            }
            System.arraycopy(states, index * state.length, state, 0, state.length);
            LiftedRelaxedPlan plan = plans.get(index);
            h[index] = planner.plan(state, plan) ? value(plan) : DEAD_END;
            if (h[index] == DEAD_END && Changes.get(state, 0) == Changes.END) {
                problem.omissions.noteDeadStart();
            }
            player.replaceInapplicable(state, plan);
        }
    }

    private int value(LiftedRelaxedPlan plan) {
        long h = (long) UNREACHED_GOAL * plan.unreachedGoals() + space.count(state, universe.unwanted(), true);
        if (problem.options.heuristic() == HeuristicKind.ADD) {
            h += plan.additiveH();
        } else {
            for (int i = 0; i < plan.operators.size(); i++) {
                int operator = plan.operators.getInt(i);
                h += problem.options.realCosts() && space.operator(operator).possible() ? space.cost(operator) : 1;
            }
        }
        return (int) Math.min(MAX_H, h);
    }

    @Override
    public IntArrayList preferredOperators(int index) {
        return plans.get(index).operators;
    }

    @Override
    public int alternativeH(int index) {
        LiftedRelaxedPlan plan = plans.get(index);
        return (int) Math.min(MAX_H, plan.additiveH() + (long) UNREACHED_GOAL * plan.unreachedGoals());
    }

    @Override
    public void sortPreferred(long[] from, IntArrayList operators) {
        player.sortByHarm(operators);
    }

    @Override
    public void leap(int index, long[] from, long[] pathData, IntArrayList operators) {
        player.play(plans.get(index), from, operators);
    }

    @Override
    public long[] focus(long[] next) {
        Changes.between(focused, next, differences);
        for (int i = 0; i < differences.size(); i++) {
            toggle(differences.getInt(i));
        }
        System.arraycopy(next, 0, focused, 0, focused.length);
        return features;
    }

    private void toggle(int atom) {
        int feature = problem.featureOf(atom);
        features[feature >> 6] ^= 1L << feature;
    }

    @Override
    public void gainedFeatures(long[] parent, long[] child, IntArrayList gained) {
        Changes.between(parent, child, differences);
        gained.clear();
        for (int i = 0; i < differences.size(); i++) {
            if (space.holds(child, differences.getInt(i))) {
                gained.add(problem.featureOf(differences.getInt(i)));
            }
        }
    }

    @Override
    public void addFeaturesOf(int operator, IntArrayList added) {
        for (int atom : space.operator(operator).adds()) {
            added.add(problem.featureOf(atom));
        }
    }

    @Override
    public int secondH(long[] pathData) {
        return coarseH();
    }

    @Override
    public int coarseH() {
        return space.count(focused, universe.wanted(), false) + space.count(focused, universe.unwanted(), true);
    }
}
