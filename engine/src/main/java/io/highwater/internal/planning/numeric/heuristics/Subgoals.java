package io.highwater.internal.planning.numeric.heuristics;

import io.highwater.internal.planning.numeric.space.Expression;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.task.Comparison;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables of the relaxation, which all workers share. The enablers are numbered after the skeleton's facts. */
public final class Subgoals {
    public static final int NONE = -1;

    /** Absorbs the error of doubles where a quotient is rounded to repetitions. */
    static final double EPSILON = 1e-9;

    /** Caps repetitions and distances, so that their sums do not overflow. */
    static final int MOST_REPETITIONS = 1 << 24;

    private final PackedNumericTask task;
    final EffectGroup[] rules;
    final @Nullable Margin[] margins;
    final int factCount;

    /** The subgoals that have a margin. */
    final int[] numeric;

    final int[] goal;
    final Gain[][] gainsOfRule;
    final Gain[][] gainsOnSubgoal;

    final GainGroups groups;

    /** For each rule, the facts that it adds and that a rule or the goal needs. */
    final IntLists usefulAdds;

    // By subgoal, what the inner loops read of its margin.
    final Expression[] expressions;
    final boolean[] strict;

    /** For each word of a state, the subgoals whose margins read it. */
    final IntLists readers;

    final IntLists users;

    /** How many fluents the margins that are not linear read, together. */
    final int nonLinearReads;

    /**
     * The facts that a comparison or a derived atom is false. No rule adds them, so the relaxation grants them at cost
     * 1.
     */
    final int[] negations;

    /** The enablers that count as reachable in every state. */
    final int[] assumed;

    public Subgoals(PackedNumericTask task) {
        this.task = task;
        SasTask skeleton = task.task().skeleton();
        factCount = skeleton.variables().factCount();
        goal = skeleton.goal().toIntArray();
        List<EffectGroup> allRules = EffectGroup.of(task);
        rules = allRules.toArray(new EffectGroup[0]);
        List<@Nullable Margin> allMargins = new ArrayList<>(Collections.nCopies(factCount, null));
        IntArrayList falseFacts = new IntArrayList();
        for (int index = 0; index < task.task().comparisons().size(); index++) {
            Comparison comparison = task.task().comparisons().get(index);
            int fact = task.task().factOf(comparison);
            allMargins.set(
                    fact,
                    new Margin(comparison.margin(), comparison.linear(), task.margin(index), comparison.strict(), 0));
            falseFacts.add(fact - 1);
        }
        GainFinder finder = new GainFinder(task, allRules, allMargins);
        margins = allMargins.toArray(new Margin[0]);
        assumed = finder.assumed.toIntArray();
        gainsOfRule = group(finder.gains, rules.length, true);
        gainsOnSubgoal = group(finder.gains, margins.length, false);
        groups = new GainGroups(gainsOfRule);
        expressions = new Expression[margins.length];
        strict = new boolean[margins.length];
        IntLists.Pairs reads = new IntLists.Pairs();
        IntArrayList withMargin = new IntArrayList();
        int nonLinear = 0;
        for (int subgoal = 0; subgoal < margins.length; subgoal++) {
            Margin margin = margins[subgoal];
            if (margin != null) {
                withMargin.add(subgoal);
                expressions[subgoal] = margin.expression;
                strict[subgoal] = margin.strict;
                nonLinear += margin.linear == null ? margin.fluents.length : 0;
                for (int fluent : margin.fluents) {
                    reads.add(task.fluents().wordOf(fluent), subgoal);
                }
            }
        }
        readers = reads.group(task.words());
        nonLinearReads = nonLinear;
        numeric = withMargin.toIntArray();
        IntLists.Pairs uses = new IntLists.Pairs();
        for (int rule = 0; rule < rules.length; rule++) {
            for (int subgoal : rules[rule].preconditions()) {
                uses.add(subgoal, rule);
            }
        }
        users = uses.group(margins.length);
        for (int variable = 0; variable < skeleton.variables().count(); variable++) {
            if (skeleton.variables().isDerived(variable)) {
                falseFacts.add(skeleton.initialFacts().getInt(variable));
            }
        }
        negations = used(falseFacts);
        IntLists.Builder adds = new IntLists.Builder();
        for (EffectGroup rule : rules) {
            for (int fact : rule.adds()) {
                if (isUsed(fact)) {
                    adds.add(fact);
                }
            }
            adds.endList();
        }
        usefulAdds = adds.build();
    }

    private boolean isUsed(int fact) {
        return users.size(fact) > 0 || Arrays.binarySearch(goal, fact) >= 0;
    }

    private int[] used(IntArrayList facts) {
        IntArrayList used = new IntArrayList();
        for (int fact : facts.toIntArray()) {
            if (isUsed(fact)) {
                used.add(fact);
            }
        }
        return used.toIntArray();
    }

    private static Gain[][] group(List<Gain> gains, int count, boolean byRule) {
        int[] sizes = new int[count];
        for (Gain gain : gains) {
            sizes[byRule ? gain.rule() : gain.subgoal()]++;
        }
        Gain[][] groups = new Gain[count][];
        for (int key = 0; key < count; key++) {
            groups[key] = new Gain[sizes[key]];
        }
        for (Gain gain : gains) {
            int key = byRule ? gain.rule() : gain.subgoal();
            groups[key][groups[key].length - sizes[key]--] = gain;
        }
        return groups;
    }

    /** The most times that one exploration can lower the cost of a subgoal. */
    int mostOffers() {
        int offers = count();
        for (int rule = 0; rule < rules.length; rule++) {
            offers += rules[rule].adds().length + 2 * gainsOfRule[rule].length;
        }
        return offers;
    }

    public PackedNumericTask task() {
        return task;
    }

    public int count() {
        return margins.length;
    }

    /** The subgoals of the task's goal. Do not change the array. */
    public int[] goal() {
        return goal;
    }

    public EffectGroup rule(int rule) {
        return rules[rule];
    }

    /** Null unless the subgoal is a comparison. */
    public @Nullable Margin margin(int subgoal) {
        return margins[subgoal];
    }

    /** For each subgoal, the rules that have it as a precondition. */
    public IntLists users() {
        return users;
    }

    /** The facts that the relaxation grants, though no rule adds them. Do not change the array. */
    public int[] negations() {
        return negations;
    }

    public int ruleCount() {
        return rules.length;
    }

    /** The gains of a rule. Do not change the array. */
    public Gain[] gainsOf(int rule) {
        return gainsOfRule[rule];
    }

    /** The gains on a subgoal. Do not change the array. */
    public Gain[] gainsOn(int subgoal) {
        return gainsOnSubgoal[subgoal];
    }
}
