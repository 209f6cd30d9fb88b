package io.highwater.internal.planning.classical.guidance;

import static io.highwater.internal.planning.classical.guidance.RemainingPlan.AIMLESS;

import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.pruning.mutexes.DeadEnds;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.search.DeadEndCheck;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Plays as much of a relaxed plan as works in the real task, after Vidal's YAHSP. Each step is the first of these that there
 * is. {@link RemainingPlan} defines trips, and when one is aimless.
 *
 * <ol>
 *   <li>an operator of the plan, unless it is an aimless trip that deletes something needed;
 *   <li>a <em>substitute</em> that is not aimless: any operator that achieves what one of the plan was there for, or a trip
 *       back to where the plan has more to do;
 *   <li>an aimless trip, while the leap has made nothing but those.
 * </ol>
 *
 * <p>Within each it takes the least by ({@linkplain Threats threats} to playable operators, distance, needed facts deleted,
 * cost). For a substitute, the first key is whether it leaves undone something that the replaced operator would do. A step into
 * a known dead end gives way to another with the same effect. One thread uses an instance.
 */
final class RelaxedPlanPlayer {
    static final int NONE = RemainingPlan.NONE;

    /** The work of reading one entry of a list, and of weighing one operator. */
    private static final long ENTRY_WORK = 6;

    private static final long WEIGHING_WORK = 60;

    /** A leap ends once this many of its steps have had no way round a dead end. */
    private static final int MOST_DEAD_ENDS = 8;

    /** Distances up to this count as equal: always taking the very nearest step leaves gaps that cost more later. */
    private static final int NEAR = 3;

    private final PackedTask task;
    private final Operators operators;
    private final WorkClock clock;
    private final OperatorSpace space;
    private final DeadEndCheck deadEnds;
    private final StateView view;
    private final int[] facts;
    private final RemainingPlan plan;
    private final Threats threats;
    private final Substitutes substitutes;
    private final Successors scratch;
    private final long[] successor;
    private final IntArrayList candidates = new IntArrayList();
    private final Choice aimed = new Choice();
    private final Choice aimless = new Choice();
    private int deadEndsLeft;

    /** Whether the leap has made a step that was not aimless, and whether its last step replaced nothing of the plan. */
    private boolean hasAimed;

    private boolean wentBack;

    /** The best of the operators offered to it, and the place in the plan that it uses up, if any. */
    private final class Choice {
        int operator;
        int place;
        private long urgency;
        private long price;

        void clear() {
            operator = NONE;
        }

        void offer(int candidate, int itsPlace, int itsThreats, int distance, int deleted) {
            long itsUrgency = (long) itsThreats << 32 | Math.max(distance, NEAR);
            long itsPrice = (long) deleted << 32 | operators.cost(candidate);
            int order = itsUrgency != urgency ? Long.compare(itsUrgency, urgency) : Long.compare(itsPrice, price);
            if (operator == NONE || order < 0 || (order == 0 && candidate < operator)) {
                operator = candidate;
                place = itsPlace;
                urgency = itsUrgency;
                price = itsPrice;
            }
        }
    }

    RelaxedPlanPlayer(PackedTask task, RelaxedTask relaxed, DeadEndCheck deadEnds, WorkClock clock) {
        this.task = task;
        this.deadEnds = deadEnds;
        this.clock = clock;
        operators = task.task().operators();
        space = task.newTransitions(clock);
        view = task.newView();
        facts = view.facts();
        plan = new RemainingPlan(task, facts);
        threats = new Threats(task.task());
        substitutes = new Substitutes(task, relaxed, space, clock);
        scratch = new Successors(task.layout().words());
        successor = task.layout().initialState();
    }

    /** Sorts operators that apply in a state, as {@link Threats#sort} does. It must not be called during a leap. */
    void sortByThreats(long[] state, IntArrayList list) {
        clock.charge(task.loadWork() + 2 * WEIGHING_WORK * list.size());
        view.load(state, 0);
        threats.sort(facts, list);
    }

    /** Starts on a state's relaxed plan. Its order does not matter. */
    void begin(long[] state, IntArrayList relaxedPlan) {
        clock.charge(task.loadWork() + 2 * WEIGHING_WORK * relaxedPlan.size());
        view.load(state, 0);
        plan.begin(relaxedPlan);
        deadEndsLeft = MOST_DEAD_ENDS;
        hasAimed = false;
        wentBack = false;
    }

    /** Leaves for later leaps the goals that would make a dead end of the state just begun on, unless that is all. */
    void postponeGoals(DeadEnds known) {
        IntList goals = task.task().goal();
        candidates.clear();
        boolean postpones = false;
        for (int i = 0; i < goals.size(); i++) {
            if (!task.holds(goals.getInt(i), facts)) {
                boolean isEarly = known.isDeadEndBy(goals.getInt(i), facts);
                postpones |= isEarly;
                if (!isEarly) {
                    candidates.add(goals.getInt(i));
                }
            }
        }
        clock.charge(WEIGHING_WORK * goals.size());
        if (postpones && !candidates.isEmpty()) {
            plan.keepOnlyFor(candidates);
        }
    }

    /** Applies the next operator to the state and returns it, or returns {@link #NONE}. */
    int step(long[] state) {
        int played = NONE;
        while (played == NONE && deadEndsLeft > 0) {
            Choice choice = choose(state);
            if (choice.operator == NONE) {
                break;
            }
            played = tryStep(state, choice.operator) ? choice.operator : tryAnotherWay(state, choice.operator);
            hasAimed |= played != NONE && choice == aimed;
            wentBack = choice.place == NONE;
            if (!wentBack) {
                plan.drop(choice.place);
            }
            deadEndsLeft -= played == NONE ? 1 : 0;
        }
        clock.charge(ENTRY_WORK * plan.work);
        plan.work = 0;
        return played;
    }

    private Choice choose(long[] state) {
        aimed.clear();
        aimless.clear();
        offerPlayable();
        if (aimed.operator == NONE) {
            offerSubstitutes(state);
        }
        return aimed.operator == NONE && !hasAimed ? aimless : aimed;
    }

    private void offerPlayable() {
        plan.findPlayable(candidates);
        clock.charge(WEIGHING_WORK * candidates.size());
        countPlayable(1);
        for (int i = 0; i < candidates.size(); i++) {
            int place = candidates.getInt(i);
            int operator = plan.operator(place);
            int distance = plan.distance(operator);
            plan.countNeeds(operator, -1);
            int deleted = threats.deletedWeight(operator, facts, plan.needs);
            plan.countNeeds(operator, 1);
            Choice choice = distance == AIMLESS && deleted > 0 ? aimless : aimed;
            choice.offer(operator, place, threats.ofMember(operator, facts), distance, deleted);
        }
        countPlayable(-1);
    }

    private void countPlayable(int change) {
        for (int i = 0; i < candidates.size(); i++) {
            threats.count(plan.operator(candidates.getInt(i)), change);
        }
    }

    private void offerSubstitutes(long[] state) {
        boolean hasOwn = aimless.operator != NONE;
        substitutes.forPlan(plan, state, facts, candidates);
        clock.charge(2 * ENTRY_WORK * candidates.size());
        for (int i = 0; i < candidates.size(); i++) {
            int operator = candidates.getInt(i);
            int place = plan.replacedBy(operator);
            int distance = place != NONE || !wentBack ? plan.distance(operator) : AIMLESS;
            boolean isAimed = distance != AIMLESS && (place != NONE || distance > 0);
            if (isAimed || (place != NONE && !hasOwn)) {
                int deleted = threats.deletedWeight(operator, facts, plan.needs);
                int leavesWanted = place == NONE || plan.covers(operator, place) ? 0 : 1;
                (isAimed ? aimed : aimless).offer(operator, place, leavesWanted, distance, deleted);
            }
        }
    }

    /** Plays the first operator that has a wanted effect of one that led to a dead end, and does not lead to one itself. */
    private int tryAnotherWay(long[] state, int refused) {
        substitutes.forOperator(plan, refused, facts, candidates);
        for (int i = 0; i < candidates.size(); i++) {
            if (candidates.getInt(i) != refused && tryStep(state, candidates.getInt(i))) {
                return candidates.getInt(i);
            }
        }
        return NONE;
    }

    /** Applies an operator, unless it leads to a known dead end. */
    private boolean tryStep(long[] state, int operator) {
        System.arraycopy(state, 0, successor, 0, state.length);
        space.advance(successor, operator, scratch);
        if (deadEnds.isPruned(state, successor)) {
            return false;
        }
        System.arraycopy(successor, 0, state, 0, state.length);
        clock.charge(task.loadWork());
        for (int change = view.load(state, 0) - 1; change >= 0; change--) {
            plan.exchange(view.lost(change), view.gained(change));
        }
        return true;
    }
}
