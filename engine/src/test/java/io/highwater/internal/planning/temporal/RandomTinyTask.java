package io.highwater.internal.planning.temporal;

import io.highwater.internal.planning.temporal.TinyTask.Activity;
import io.highwater.internal.planning.temporal.TinyTask.Effect;
import io.highwater.internal.planning.temporal.TinyTask.Event;
import io.highwater.internal.planning.temporal.TinyTask.Formula;
import io.highwater.internal.planning.temporal.TinyTask.Junction;
import io.highwater.internal.planning.temporal.TinyTask.Literal;
import io.highwater.internal.planning.temporal.TinyTask.Threshold;
import io.highwater.internal.planning.temporal.TinyTask.TimedLiteral;
import io.highwater.internal.planning.temporal.TinyTask.World;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Draws a {@link TinyTask}. Each task has only some of the features, so that none hides the others. */
final class RandomTinyTask {
    private static final int MOST_COUNT = 3;

    /** What actions do with the counter. Borrowing lowers a stock and raises a load. */
    private enum Counter {
        UNUSED,
        FREE,
        STOCK,
        LOAD
    }

    private final SplittableRandom random;
    private final Counter counter;
    private final boolean hasDisjunctions;
    private final boolean hasConditionalEffects;

    /** Actions change the atoms below this. Any other is left to timed literals. */
    private final int changed;

    private final World initial;

    /** What holds only while some action runs, or between timed literals. Conditions favour it, which forces concurrency. */
    private final List<Literal> lent = new ArrayList<>();

    /** What some action brings about. */
    private final List<Literal> supplied = new ArrayList<>();

    private RandomTinyTask(long seed) {
        random = new SplittableRandom(seed);
        counter = chance(40) ? Counter.UNUSED : Counter.values()[random.nextInt(1, 4)];
        hasDisjunctions = chance(40);
        hasConditionalEffects = chance(40);
        changed = TinyTask.ATOMS - random.nextInt(2);
        initial = new World(random.nextInt(1 << TinyTask.ATOMS), random.nextInt(MOST_COUNT));
    }

    static TinyTask of(long seed) {
        return new RandomTinyTask(seed).task();
    }

    private TinyTask task() {
        List<TimedLiteral> literals = new ArrayList<>();
        for (int time = 0, left = chance(50) ? 0 : random.nextInt(1, 4); left > 0; left--) {
            time += random.nextInt(1, 4);
            Literal literal = literal(changed < TinyTask.ATOMS && chance(75) ? changed : random.nextInt(changed));
            literals.add(new TimedLiteral(time, literal));
            lent.add(chance(50) ? literal : literal.negated());
        }
        List<Activity> actions = new ArrayList<>(List.of(durative()));
        for (int left = random.nextInt(1, 4); left > 0; left--) {
            actions.add(chance(20) ? new Activity(0, event(60), Formula.TRUE, Event.NOTHING) : durative());
        }
        return new TinyTask(initial, actions, literals, goal());
    }

    private Formula goal() {
        List<Literal> unmet =
                supplied.stream().filter(literal -> !literal.holds(initial)).toList();
        List<Formula> parts = new ArrayList<>();
        for (int left = unmet.isEmpty() ? 0 : random.nextInt(1, 4); left > 0; left--) {
            parts.add(pick(unmet));
        }
        if (parts.isEmpty() || chance(25)) {
            parts.add(test());
        }
        return new Junction(true, parts);
    }

    private Activity durative() {
        Event start = event(45);
        Formula invariant = condition(40);
        Event end = event(25);
        if (chance(40)) {
            Literal loan = novelty();
            start = extended(start, Formula.TRUE, List.of(new Effect(Formula.TRUE, loan)), 0);
            end = extended(end, Formula.TRUE, List.of(new Effect(Formula.TRUE, loan.negated())), 0);
            lent.add(loan);
        }
        if (counter != Counter.UNUSED && chance(counter == Counter.FREE ? 20 : 75)) {
            int amount = chance(75) ? 1 : 2;
            boolean rises = counter == Counter.LOAD || (counter == Counter.FREE && chance(50));
            int change = rises ? amount : -amount;
            start = extended(start, chance(85) ? roomFor(change) : Formula.TRUE, List.of(), change);
            end = extended(end, Formula.TRUE, List.of(), -change);
        }
        return new Activity(random.nextInt(1, 4), start, invariant, end);
    }

    private Event event(int percentWithCondition) {
        List<Effect> effects = new ArrayList<>();
        for (int left = random.nextInt(3); left > 0; left--) {
            Literal literal = chance(60) ? novelty() : literal(random.nextInt(changed));
            effects.add(new Effect(hasConditionalEffects && chance(35) ? test() : Formula.TRUE, literal));
            supplied.add(literal);
        }
        Event event = new Event(condition(percentWithCondition), effects, 0);
        int change = chance(50) ? 1 : -1;
        return counter == Counter.FREE && chance(30) ? extended(event, roomFor(change), List.of(), change) : event;
    }

    private static Event extended(Event event, Formula condition, List<Effect> effects, int change) {
        List<Effect> all = new ArrayList<>(event.effects());
        all.addAll(effects);
        return new Event(new Junction(true, List.of(event.condition(), condition)), all, event.change() + change);
    }

    /** That a change keeps the counter small. */
    private static Formula roomFor(int change) {
        return change > 0 ? new Threshold(MOST_COUNT + 1 - change, false) : new Threshold(-change, true);
    }

    private Formula condition(int percent) {
        List<Formula> parts = new ArrayList<>();
        while (parts.size() < 2 && chance(percent)) {
            parts.add(hasDisjunctions && chance(50) ? new Junction(false, List.of(test(), test())) : test());
        }
        return new Junction(true, parts);
    }

    private Formula test() {
        if (counter == Counter.FREE && chance(30)) {
            return new Threshold(random.nextInt(1, MOST_COUNT + 1), chance(50));
        }
        return !lent.isEmpty() && chance(50) ? pick(lent) : literal(random.nextInt(TinyTask.ATOMS));
    }

    /** A literal that actions may set, and that is false at first. */
    private Literal novelty() {
        Literal literal = literal(random.nextInt(changed));
        return literal.holds(initial) ? literal.negated() : literal;
    }

    private Literal literal(int atom) {
        return new Literal(atom, chance(50));
    }

    private Literal pick(List<Literal> literals) {
        return literals.get(random.nextInt(literals.size()));
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }
}
