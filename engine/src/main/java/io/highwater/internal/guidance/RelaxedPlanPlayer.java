package io.highwater.internal.guidance;

import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.statespace.PackedTask;
import io.highwater.internal.statespace.StateView;
import io.highwater.internal.task.Operators;
import io.highwater.internal.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * Plays as much of a relaxed plan as works in the real task, after Vidal's YAHSP. Of the plan's applicable operators it
 * takes the one that spoils the fewest others, and then the cheapest. When none applies, it takes any operator that
 * achieves what one of them was there for. One thread uses an instance.
 */
public final class RelaxedPlanPlayer {
    public static final int NONE = -1;

    private static final int ALIKE = 2;
    private static final long MOST_IN_KEY = Short.MAX_VALUE;

    /** The work of looking at one operator, and of weighing the harm of one. */
    private static final long LOOKING_WORK = 20;

    private static final long HARM_WORK = 60;

    private final PackedTask task;
    private final WorkClock clock;
    private final Operators operators;
    private final Variables variables;
    private final boolean hasAxioms;
    private final OperatorSpace space;
    private final StateView view;
    private final int[] facts;
    private final Successors successor;

    /** The plan's operators that have not been played or replaced, and those of them that can be played now. */
    private final IntArrayList remaining = new IntArrayList();

    private final IntArrayList playable = new IntArrayList();
    private final IntArrayList applicable = new IntArrayList();
    private final LongArrayList keys = new LongArrayList();

    // For each fact, how many goals and remaining operators need it, and how many playable ones.
    private final int[] needs;
    private final int[] urgentNeeds;

    /** For each fact, one more than a remaining operator that is there to achieve it. All zero between uses. */
    private final int[] achievers;

    public RelaxedPlanPlayer(PackedTask task, WorkClock clock) {
        this.clock = clock;
        this.task = task;
        operators = task.task().operators();
        variables = task.task().variables();
        hasAxioms = task.task().axioms().count() > 0;
        space = task.newTransitions(clock);
        view = task.newView();
        facts = view.facts();
        successor = new Successors(task.layout().words());
        needs = new int[variables.factCount()];
        urgentNeeds = new int[needs.length];
        achievers = new int[needs.length];
        for (int fact : task.task().goal().toIntArray()) {
            needs[fact]++;
        }
    }

    /** Starts on a plan. Its order does not matter. */
    public void begin(IntArrayList plan) {
        count(remaining, needs, -1);
        remaining.clear();
        remaining.addElements(0, plan.elements(), 0, plan.size());
        remaining.unstableSort(null);
        clock.charge(2 * HARM_WORK * remaining.size());
        count(remaining, needs, 1);
    }

    /** Applies the next operator to the state and returns it, or returns {@link #NONE}. */
    public int step(long[] state) {
        view.load(state, 0);
        playable.clear();
        for (int i = 0; i < remaining.size(); i++) {
            int operator = remaining.getInt(i);
            if (task.applies(operator, facts) && isUseful(operator)) {
                playable.add(operator);
            }
        }
        clock.charge(task.loadWork() + LOOKING_WORK * remaining.size() + HARM_WORK * playable.size());
        int operator = playable.isEmpty() ? replaceOne(state) : takeOne();
        if (operator != NONE) {
            space.advance(state, operator, successor);
        }
        return operator;
    }

    /**
     * Sorts operators that apply in a state: first those that spoil the fewest of the others, and then the cheapest.
     * Operators that are alike in both are often interchangeable, so all but the first few of them go last.
     */
    public void sortByHarm(long[] state, IntArrayList list) {
        view.load(state, 0);
        clock.charge(task.loadWork() + 2 * HARM_WORK * list.size());
        count(list, urgentNeeds, 1);
        keys.size(list.size());
        for (int i = 0; i < list.size(); i++) {
            int operator = list.getInt(i);
            count(operator, urgentNeeds, -1);
            long spoiled = Math.min(harm(operator) >>> 32, MOST_IN_KEY);
            count(operator, urgentNeeds, 1);
            keys.set(i, spoiled << 48 | inSixteenBits(operators.cost(operator)) << 32 | operator);
        }
        count(list, urgentNeeds, -1);
        LongArrays.unstableSort(keys.elements(), 0, keys.size());
        list.clear();
        playable.clear();
        for (int i = 0; i < keys.size(); i++) {
            boolean isSurplus = i >= ALIKE && keys.getLong(i) >>> 32 == keys.getLong(i - ALIKE) >>> 32;
            (isSurplus ? playable : list).add((int) keys.getLong(i));
        }
        list.addElements(list.size(), playable.elements(), 0, playable.size());
    }

    private int takeOne() {
        count(playable, urgentNeeds, 1);
        int best = NONE;
        long least = Long.MAX_VALUE;
        for (int i = 0; i < playable.size(); i++) {
            int operator = playable.getInt(i);
            count(operator, needs, -1);
            count(operator, urgentNeeds, -1);
            long harm = harm(operator);
            count(operator, needs, 1);
            count(operator, urgentNeeds, 1);
            if (isBetter(operator, harm, best, least)) {
                least = harm;
                best = operator;
            }
        }
        count(playable, urgentNeeds, -1);
        drop(best);
        return best;
    }

    private int replaceOne(long[] state) {
        markAchievers(true);
        space.applicable(state, applicable);
        clock.charge(LOOKING_WORK * (3L * remaining.size() + applicable.size()));
        int best = NONE;
        int replaced = NONE;
        long least = Long.MAX_VALUE;
        for (int i = 0; i < applicable.size(); i++) {
            int operator = applicable.getInt(i);
            int achiever = replacedBy(operator);
            long harm = achiever == NONE ? 0 : harm(operator);
            if (achiever != NONE && isBetter(operator, harm, best, least)) {
                least = harm;
                best = operator;
                replaced = achiever;
            }
        }
        markAchievers(false);
        if (best != NONE) {
            drop(replaced);
        }
        return best;
    }

    private int replacedBy(int operator) {
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            if (achievers[operators.effect(effect)] != 0) {
                return achievers[operators.effect(effect)] - 1;
            }
        }
        return NONE;
    }

    private boolean isBetter(int operator, long harm, int best, long leastHarm) {
        return harm < leastHarm || (harm == leastHarm && operators.cost(operator) < operators.cost(best));
    }

    private void markAchievers(boolean mark) {
        for (int i = 0; i < remaining.size(); i++) {
            int operator = remaining.getInt(i);
            for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
                int fact = operators.effect(effect);
                achievers[fact] = mark && needs[fact] > 0 && !task.holds(fact, facts) ? operator + 1 : 0;
            }
        }
    }

    /**
     * How much an operator would spoil: {@code urgentNeeds << 32 | needs}, each summed over the facts that it deletes
     * unconditionally.
     */
    private long harm(int operator) {
        long harm = 0;
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            int fact = operators.effect(effect);
            int deleted = facts[variables.variableOf(fact)];
            if (deleted != fact && operators.firstCondition(effect) == operators.firstCondition(effect + 1)) {
                harm += ((long) urgentNeeds[deleted] << 32) + needs[deleted];
            }
        }
        return harm;
    }

    /**
     * Whether an operator achieves a fact that is needed. The needs of axioms are not counted, so in a task with axioms
     * any change counts.
     */
    private boolean isUseful(int operator) {
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            int fact = operators.effect(effect);
            if (!task.holds(fact, facts) && (hasAxioms || needs[fact] > 0)) {
                return true;
            }
        }
        return false;
    }

    private void drop(int operator) {
        remaining.rem(operator);
        count(operator, needs, -1);
    }

    private void count(IntArrayList list, int[] counts, int change) {
        for (int i = 0; i < list.size(); i++) {
            count(list.getInt(i), counts, change);
        }
    }

    private void count(int operator, int[] counts, int change) {
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            counts[operators.precondition(i)] += change;
        }
        int end = operators.firstCondition(operators.firstEffect(operator + 1));
        for (int i = operators.firstCondition(operators.firstEffect(operator)); i < end; i++) {
            counts[operators.condition(i)] += change;
        }
    }

    /** A number that rises with the cost: the cost itself up to 15 bits, and above that its exponent and first bits. */
    private static long inSixteenBits(int cost) {
        if (cost <= MOST_IN_KEY) {
            return cost;
        }
        return MOST_IN_KEY + ((Float.floatToIntBits((float) cost) - Float.floatToIntBits((float) MOST_IN_KEY)) >> 12);
    }
}
