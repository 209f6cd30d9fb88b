package io.highwater.internal.planning.classical.guidance;

import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * What a leap has yet to play of a relaxed plan. It follows the state by its changes, so a step costs work only for the
 * operators that need what has changed. An operator is named by its <em>place</em> in the plan.
 *
 * <p>A <em>trip</em> is an operator with a single effect, which is of use only as a precondition, such as a ferry's crossing.
 * Its <em>distance</em> is the cost of the cheapest chain that starts with it, goes on with remaining trips of the same
 * variable, and ends where some other remaining operator applies. A trip without such a chain is <em>aimless</em>. One thread
 * uses an instance.
 */
final class RemainingPlan {
    static final int NONE = -1;
    static final int AIMLESS = Integer.MAX_VALUE;

    /** A chain of more trips is taken to lead somewhere, which bounds the recursion. */
    private static final int LONGEST_CHAIN = 1000;

    /** The most that one trip adds to a distance, so that a chain's sum fits an int. */
    private static final int HIGHEST_COST = 1 << 20;

    private final PackedTask task;
    private final Operators operators;
    private final Variables variables;
    private final boolean hasAxioms;

    /** Whether it tells trips from other operators. With axioms it cannot, since their needs are not counted. */
    private final boolean findsTrips;

    private final int[] facts;

    /** For each fact, how many goals and remaining operators need it. */
    final int[] needs;

    /** The same for goals and effect conditions alone. */
    private final int[] otherNeeds;

    /** For each fact, the places that have it as a precondition, and as an effect. */
    private final FactLists users;

    private final FactLists providers;

    /** By place: the operator, or NONE once it is dropped, and its preconditions that do not hold. */
    private final IntArrayList plan = new IntArrayList();

    private final IntArrayList missing = new IntArrayList();

    /** The places that apply, with some that no longer do, and by place whether it is among them. */
    private final IntArrayList ready = new IntArrayList();

    private final IntArrayList isListed = new IntArrayList();

    /** The entries of the lists that it has read. */
    long work;

    /** {@code facts} is the live array of the state in play. */
    RemainingPlan(PackedTask task, int[] facts) {
        this.task = task;
        this.facts = facts;
        operators = task.task().operators();
        variables = task.task().variables();
        hasAxioms = task.task().axioms().count() > 0;
        findsTrips = !hasAxioms && Technique.AIMED_LEAPS.isOn();
        needs = new int[variables.factCount()];
        users = new FactLists(needs.length);
        providers = new FactLists(needs.length);
        for (int fact : task.task().goal().toIntArray()) {
            needs[fact]++;
        }
        otherNeeds = needs.clone();
    }

    /** Starts on a plan, in the state in play. Its order does not matter. */
    void begin(IntArrayList relaxedPlan) {
        for (int place = 0; place < plan.size(); place++) {
            drop(place);
        }
        users.clear();
        providers.clear();
        ready.clear();
        missing.clear();
        isListed.clear();
        plan.clear();
        plan.addElements(0, relaxedPlan.elements(), 0, relaxedPlan.size());
        plan.unstableSort(null);
        for (int place = 0; place < plan.size(); place++) {
            add(place, plan.getInt(place));
        }
    }

    private void add(int place, int operator) {
        int unmet = 0;
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            users.add(operators.precondition(i), place);
            unmet += task.holds(operators.precondition(i), facts) ? 0 : 1;
        }
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            providers.add(operators.effect(effect), place);
        }
        countNeeds(operator, 1);
        missing.add(unmet);
        isListed.add(0);
        listIfReady(place);
    }

    private void listIfReady(int place) {
        if (missing.getInt(place) == 0 && isListed.set(place, 1) == 0) {
            ready.add(place);
        }
    }

    /** Adds what an operator needs to the counts, for a change of 1, or takes it away, for -1. */
    void countNeeds(int operator, int change) {
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            needs[operators.precondition(i)] += change;
        }
        int end = operators.firstCondition(operators.firstEffect(operator + 1));
        for (int i = operators.firstCondition(operators.firstEffect(operator)); i < end; i++) {
            needs[operators.condition(i)] += change;
            otherNeeds[operators.condition(i)] += change;
        }
    }

    void drop(int place) {
        int operator = plan.set(place, NONE);
        if (operator != NONE) {
            countNeeds(operator, -1);
        }
    }

    /** Drops the operators that are not there to achieve some facts, directly or through preconditions. */
    void keepOnlyFor(IntArrayList wanted) {
        BitSet kept = new BitSet();
        while (!wanted.isEmpty()) {
            int fact = wanted.popInt();
            int place = task.holds(fact, facts) ? NONE : providerOf(fact);
            if (place != NONE && !kept.get(place)) {
                kept.set(place);
                int operator = plan.getInt(place);
                for (int i = operators.firstPrecondition(operator);
                        i < operators.firstPrecondition(operator + 1);
                        i++) {
                    wanted.add(operators.precondition(i));
                }
            }
        }
        for (int place = kept.nextClearBit(0); place < plan.size(); place = kept.nextClearBit(place + 1)) {
            drop(place);
        }
    }

    /** Notes that the state in play has exchanged one fact for another. */
    void exchange(int lost, int gained) {
        int[] unmet = missing.elements();
        for (int entry = users.first(lost); entry != FactLists.END; entry = users.next(entry)) {
            unmet[users.item(entry)]++;
            work++;
        }
        for (int entry = users.first(gained); entry != FactLists.END; entry = users.next(entry)) {
            unmet[users.item(entry)]--;
            listIfReady(users.item(entry));
            work++;
        }
    }

    int size() {
        return plan.size();
    }

    /** The operator at a place, or {@link #NONE} if it is dropped. */
    int operator(int place) {
        return plan.getInt(place);
    }

    /** Replaces the list's content with the places whose operators apply and are useful. */
    void findPlayable(IntArrayList playable) {
        playable.clear();
        work += ready.size();
        int kept = 0;
        for (int i = 0; i < ready.size(); i++) {
            int place = ready.getInt(i);
            if (plan.getInt(place) == NONE || missing.getInt(place) > 0) {
                isListed.set(place, 0);
                continue;
            }
            ready.set(kept++, place);
            if (isUseful(plan.getInt(place))) {
                playable.add(place);
            }
        }
        ready.size(kept);
    }

    /**
     * Whether an operator achieves a fact that is needed. The needs of axioms are not counted, so in a task with axioms any
     * change counts.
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

    /** Whether a fact is needed and does not hold. */
    boolean isWanted(int fact) {
        return needs[fact] > 0 && !task.holds(fact, facts);
    }

    /**
     * The place of a remaining operator that is there to achieve a wanted effect of this one, or {@link #NONE}. It prefers
     * one that this one {@link #covers}.
     */
    int replacedBy(int operator) {
        int replaced = NONE;
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            int place = isWanted(operators.effect(effect)) ? providerOf(operators.effect(effect)) : NONE;
            if (place != NONE && (replaced == NONE || (!covers(operator, replaced) && covers(operator, place)))) {
                replaced = place;
            }
        }
        return replaced;
    }

    private int providerOf(int fact) {
        for (int entry = providers.first(fact); entry != FactLists.END; entry = providers.next(entry)) {
            work++;
            if (plan.getInt(providers.item(entry)) != NONE) {
                return providers.item(entry);
            }
        }
        return NONE;
    }

    /** Whether an operator has all the wanted effects of a remaining one. */
    boolean covers(int operator, int place) {
        int other = plan.getInt(place);
        for (int effect = operators.firstEffect(other); effect < operators.firstEffect(other + 1); effect++) {
            if (isWanted(operators.effect(effect)) && !hasEffect(operator, operators.effect(effect))) {
                return false;
            }
        }
        return true;
    }

    private boolean hasEffect(int operator, int fact) {
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            work++;
            if (operators.effect(effect) == fact) {
                return true;
            }
        }
        return false;
    }

    /** The distance of an operator that applies: 0 if it is no trip, and {@link #AIMLESS} for an aimless one. */
    int distance(int operator) {
        return isTrip(operator) ? distance(operator, 0) : 0;
    }

    private boolean isTrip(int operator) {
        int effect = operators.firstEffect(operator);
        return findsTrips
                && operators.firstEffect(operator + 1) == effect + 1
                && otherNeeds[operators.effect(effect)] == 0;
    }

    private int distance(int trip, int depth) {
        int fact = operators.effect(operators.firstEffect(trip));
        if (task.holds(fact, facts)) {
            return AIMLESS;
        }
        int rest = depth < LONGEST_CHAIN ? AIMLESS : 0;
        for (int entry = users.first(fact); entry != FactLists.END && rest > 0; entry = users.next(entry)) {
            int user = plan.getInt(users.item(entry));
            work++;
            if (user != NONE && missing.getInt(users.item(entry)) == 1 && isUseful(user)) {
                int effect = operators.effect(operators.firstEffect(user));
                boolean goesOn = isTrip(user) && variables.variableOf(effect) == variables.variableOf(fact);
                rest = goesOn ? Math.min(rest, distance(user, depth + 1)) : 0;
            }
        }
        return rest == AIMLESS ? AIMLESS : rest + Math.max(1, Math.min(operators.cost(trip), HIGHEST_COST));
    }
}
