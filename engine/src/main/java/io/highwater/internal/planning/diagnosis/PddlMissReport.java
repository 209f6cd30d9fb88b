package io.highwater.internal.planning.diagnosis;

import io.highwater.internal.planning.grounding.diagnosis.GoalDiagnosis;
import io.highwater.internal.planning.grounding.diagnosis.Need;
import io.highwater.internal.planning.grounding.diagnosis.World;
import io.highwater.internal.planning.grounding.encoding.AtomNumbers;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.validation.Playback;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The report on a miss in a PDDL task. It is written in stages, each of which says more, since time may run out. */
final class PddlMissReport {
    private static final int MOST_GOALS = 3;

    /** Once so many lines are used, no further goal is begun. */
    private static final int MOST_LINES = 9;

    /** The most size of a relaxation, in instances of actions. */
    private static final long MOST_SIZE = 100_000;

    /** The most chains of steps that are taken in pursuit of a goal. */
    private static final int MOST_ROUNDS = 8;

    private static final String RELAXED = "even if no action deletes anything:";

    private final Playback state;
    private final List<String> steps;
    private final Consumer<Explanation> out;
    private final List<String> summary = new ArrayList<>();

    // The parts of the goal in the nearest state. Of the unmet ones, those that never held come first.
    private final List<Need> held = new ArrayList<>();
    private final List<Need> unmet = new ArrayList<>();

    PddlMissReport(LiftedTask task, List<String> path, Consumer<Explanation> out) throws InputException {
        state = new Playback(task);
        steps = List.copyOf(state.advance(path));
        this.out = out;
    }

    /** If the reason why there is no plan blames some goals, no search has run, and the report is about those alone. */
    void write(Set<String> neverHeld, List<String> culprits) throws InputException {
        World exact = exactWorld();
        summarize(exact, neverHeld);
        boolean hasCulprits = steps.isEmpty() && unmet.stream().anyMatch(part -> culprits.contains(part.text()));
        if (hasCulprits) {
            unmet.removeIf(part -> !culprits.contains(part.text()));
            summary.clear();
        } else {
            publish(List.of());
        }
        List<String> lacks = explain(hasCulprits ? "At the start:" : "In that state:", exact, unmet);
        World relaxed = relaxedWorld();
        if (relaxed == null || unmet.isEmpty()) {
            return;
        }
        List<Need> lost = unmet.stream().filter(part -> !part.holdsIn(relaxed)).toList();
        if (lost.isEmpty()) {
            lacks.addAll(pursue(unmet.get(0), exact));
            publish(lacks);
        } else {
            explain("From that state, " + RELAXED, relaxed, lost);
        }
    }

    private World exactWorld() throws InputException {
        return World.ofState(state.task(), state.atoms(), state.values());
    }

    private @Nullable World relaxedWorld() throws InputException {
        return World.reachableFrom(state.task(), state.atoms(), state.values(), MOST_SIZE);
    }

    private void summarize(World exact, Set<String> neverHeld) {
        List<Need> sometimes = new ArrayList<>();
        for (Need part : exact.goalParts()) {
            Interrupts.poll();
            (part.holdsIn(exact) ? held : isAmong(part, neverHeld) ? unmet : sometimes).add(part);
        }
        summary.addAll(Explanation.summary(
                texts(held), held.size() + unmet.size() + sometimes.size(), steps.size(), texts(unmet)));
        unmet.addAll(sometimes);
        String metric = state.whyMetricIsUndefined();
        if (metric != null) {
            summary.add("A plan must give the metric a value, but in that state " + metric + ".");
        }
    }

    private static List<String> texts(List<Need> parts) {
        return parts.stream().map(Need::text).toList();
    }

    /** A search names a goal as PDDL does, or as SAS+ does. */
    private boolean isAmong(Need part, Set<String> names) {
        Literal literal = part.literal();
        return names.contains(part.text())
                || (literal != null && names.contains(AtomNumbers.factName(literal, state.task())));
    }

    /** Publishes the report with the first few of some goals explained, and returns those lines. */
    private List<String> explain(String title, World world, List<Need> goals) {
        GoalDiagnosis diagnosis = diagnosis(world);
        List<String> lines = new ArrayList<>(List.of(title));
        for (int i = 0; i < Math.min(MOST_GOALS, goals.size()) && lines.size() < MOST_LINES; i++) {
            lines.addAll(diagnosis.explain(goals.get(i)));
            publish(lines);
        }
        return lines;
    }

    private GoalDiagnosis diagnosis(World world) {
        return new GoalDiagnosis(world, "there", state::faultOf);
    }

    /** Goes straight for a goal from the nearest state, and says what comes of it: that often shows what stands in the way. */
    private List<String> pursue(Need goal, World start) throws InputException {
        World exact = start;
        List<String> taken = new ArrayList<>();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            if (!taken.addAll(state.advance(diagnosis(exact).stepsTowards(goal)))) {
                break;
            }
            String trial = "Going straight for " + goal.text() + ", " + taken.size() + " more step(s) up to ("
                    + taken.get(taken.size() - 1) + ")";
            exact = exactWorld();
            if (goal.holdsIn(exact)) {
                World after = exact;
                List<Need> undone =
                        held.stream().filter(part -> !part.holdsIn(after)).toList();
                return List.of(trial + " reach it"
                        + (undone.isEmpty()
                                ? "."
                                : ", but undo " + GoalDiagnosis.list(texts(undone), Explanation.MOST_NAMED) + "."));
            }
            World relaxed = relaxedWorld();
            if (relaxed != null && !goal.holdsIn(relaxed)) {
                List<String> lines = new ArrayList<>(List.of(trial + " lead to a dead end.", "From there, " + RELAXED));
                lines.addAll(diagnosis(relaxed).explain(goal));
                return lines;
            }
        }
        return List.of();
    }

    private void publish(List<String> details) {
        List<String> lines = new ArrayList<>(summary);
        lines.addAll(details);
        out.accept(new Explanation(String.join("\n", lines), steps));
    }
}
