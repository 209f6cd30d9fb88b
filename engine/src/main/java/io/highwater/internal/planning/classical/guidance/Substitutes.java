package io.highwater.internal.planning.classical.guidance;

import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.ARITY;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.OPERATOR;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.PRECONDITIONS;

import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Finds the operators that apply and may achieve what a leap wants. It lists all that apply, or where that has been far
 * more work, looks through the achievers of the wanted facts. One thread uses an instance.
 */
final class Substitutes {
    /** The work of looking at one achiever, and about the ints of its record. */
    private static final long ACHIEVER_WORK = 10;

    private static final int RECORD_SIZE = 8;

    private final PackedTask task;
    private final Operators operators;
    private final RelaxedTask relaxed;
    private final OperatorSpace space;
    private final WorkClock clock;
    private final IntArrayList atoms = new IntArrayList();

    /** How many operators applied when they were last listed. */
    private int applicable;

    Substitutes(PackedTask task, RelaxedTask relaxed, OperatorSpace space, WorkClock clock) {
        this.task = task;
        this.relaxed = relaxed;
        this.space = space;
        this.clock = clock;
        operators = task.task().operators();
    }

    /** Replaces the list's content with operators that apply, among which are the achievers of all wanted facts. */
    void forPlan(RemainingPlan plan, long[] state, int[] facts, IntArrayList found) {
        if (applicable > RECORD_SIZE * plan.size()) {
            atoms.clear();
            for (int place = 0; place < plan.size(); place++) {
                if (plan.operator(place) != RemainingPlan.NONE) {
                    addWantedPreconditions(plan, plan.operator(place));
                    addWantedEffects(plan, plan.operator(place));
                }
            }
            clock.charge(ACHIEVER_WORK * plan.size());
            if (countAchievers() < applicable) {
                scan(facts, found);
                return;
            }
        }
        space.applicable(state, found);
        applicable = found.size();
    }

    /** Replaces the list's content with the operators that apply and achieve a wanted effect of one. */
    void forOperator(RemainingPlan plan, int operator, int[] facts, IntArrayList found) {
        atoms.clear();
        addWantedEffects(plan, operator);
        countAchievers();
        scan(facts, found);
    }

    private void addWantedPreconditions(RemainingPlan plan, int operator) {
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            addIfWanted(plan, operators.precondition(i));
        }
    }

    private void addWantedEffects(RemainingPlan plan, int operator) {
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            addIfWanted(plan, operators.effect(effect));
        }
    }

    private void addIfWanted(RemainingPlan plan, int fact) {
        if (plan.isWanted(fact) && relaxed.atomOf(fact) != RelaxedTask.IRRELEVANT) {
            atoms.add(relaxed.atomOf(fact));
        }
    }

    /** Drops repeats from the atoms, and returns about how many achievers they have. */
    private long countAchievers() {
        atoms.size(IntLists.sortDistinct(atoms.elements(), 0, atoms.size()));
        long ints = 0;
        for (int i = 0; i < atoms.size(); i++) {
            ints += relaxed.achievers().size(atoms.getInt(i));
        }
        return ints / RECORD_SIZE;
    }

    private void scan(int[] facts, IntArrayList found) {
        found.clear();
        IntLists achievers = relaxed.achievers();
        int[] records = achievers.items();
        for (int i = 0; i < atoms.size(); i++) {
            int atom = atoms.getInt(i);
            clock.charge(ACHIEVER_WORK * achievers.size(atom) / RECORD_SIZE);
            for (int at = achievers.start(atom); at < achievers.end(atom); at += PRECONDITIONS + records[at + ARITY]) {
                if (records[at + OPERATOR] >= 0 && task.applies(records[at + OPERATOR], facts)) {
                    found.add(records[at + OPERATOR]);
                }
            }
        }
        found.size(IntLists.sortDistinct(found.elements(), 0, found.size()));
    }
}
