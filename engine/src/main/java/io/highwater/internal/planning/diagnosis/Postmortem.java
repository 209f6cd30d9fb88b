package io.highwater.internal.planning.diagnosis;

import io.highwater.internal.planning.grounding.diagnosis.GoalDiagnosis;
import io.highwater.internal.planning.grounding.diagnosis.World;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.model.Retelling;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Metric;
import io.highwater.internal.planning.pddl.task.NoPlanReason;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.plans.validation.Playback;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.run.Approach;
import io.highwater.internal.util.Fork;
import io.highwater.internal.util.LongArithmetic;
import io.highwater.internal.util.Rational;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the nearest miss of a run, and explains it when the run has ended without a plan. The report is written on a thread of its
 * own, and whatever it has said when the time is up is the result. Any thread may call.
 */
public final class Postmortem {
    /** A task with more initial atoms gets no report: copying them might take the process past its memory limit. */
    private static final int MOST_ATOMS = 300_000;

    /** The most size of the relaxation from the initial state. */
    private static final long MOST_SIZE = 2_000_000;

    /** A miss with its steps by name. The model is null if it was a partial one, which must not be kept. */
    private record Miss(
            Approach approach, List<String> steps, @Nullable PlanningModel model) {}

    /** Null unless the models rewrite the task: the first one's, whose task is nearest to the user's, and the latest's. */
    private volatile @Nullable Retelling firstRetelling;

    private volatile @Nullable Retelling retelling;

    private volatile @Nullable LiftedTask pddl;
    private volatile @Nullable SasTask sas;
    private volatile @Nullable Miss nearest;

    public void setTask(LiftedTask task) {
        pddl = task;
    }

    public void setTask(SasTask task) {
        sas = task;
    }

    /** Takes the miss of one search. The searches of a run come one after another. */
    public void add(PlanningModel model, Approach approach) {
        Retelling own = model.retelling();
        retelling = own;
        firstRetelling = firstRetelling == null ? own : firstRetelling;
        Miss earlier = nearest;
        Set<String> neverHeld = new HashSet<>(approach.neverHeld());
        if (earlier != null) {
            neverHeld.retainAll(earlier.approach().neverHeld());
        }
        nearest = earlier != null && earlier.approach().unmet() < approach.unmet() + (own == null ? 0L : 1L)
                ? new Miss(
                        new Approach(
                                earlier.approach().path(), earlier.approach().unmet(), neverHeld),
                        earlier.steps(),
                        earlier.model())
                : new Miss(
                        new Approach(approach.path(), approach.unmet(), neverHeld),
                        model.steps(approach.path()),
                        model.isPartial() ? null : model);
    }

    /**
     * Explains a run that has ended, or is being stopped. Returns null if there is nothing to say.
     *
     * @param reason what is known already, which the text starts with
     * @param isUnsolvable whether that is a proof
     * @param millis how long to wait for the report. An interrupt ends the wait too
     */
    public @Nullable Explanation explain(@Nullable NoPlanReason reason, boolean isUnsolvable, long millis) {
        Miss miss = nearest;
        if (reason != null && reason.isDiagnosis()) {
            return new Explanation(reason.text(), null);
        }
        String start = reason == null ? "" : reason.text() + "\n";
        List<String> culprits = reason == null ? List.of() : reason.culprits();
        AtomicReference<@Nullable Explanation> latest =
                new AtomicReference<>(reason == null ? null : new Explanation(reason.text(), null));
        Consumer<Explanation> out = report -> latest.set(new Explanation(start + report.text(), report.nearestSteps()));
        if (miss != null && miss.approach().unmet() < Integer.MAX_VALUE) {
            List<String> steps = miss.steps();
            out.accept(new Explanation(
                    "The search came within " + miss.approach().unmet() + " goal(s) of a plan, after " + steps.size()
                            + " step(s).",
                    LiftedValidator.hasPlaceholders(steps) ? null : steps));
        }
        try {
            if (miss != null || isUnsolvable) {
                Fork.of(() -> write(miss, isUnsolvable, culprits, latest::set, out), true)
                        .awaitAtMost(millis);
            }
        } catch (OutOfMemoryError | StackOverflowError | LongArithmetic.TooLongException e) {
            // What has been said so far stands.
        }
        Explanation told = latest.get();
        Retelling words = retelling;
        if (told == null || words == null) {
            return told;
        }
        List<String> steps = told.nearestSteps();
        return new Explanation(words.text(told.text()), steps == null ? null : words.steps(steps));
    }

    /** A proof from the initial state takes the place of all else. */
    private boolean write(
            @Nullable Miss miss,
            boolean isUnsolvable,
            List<String> culprits,
            Consumer<Explanation> proofs,
            Consumer<Explanation> out) {
        Retelling first = firstRetelling;
        LiftedTask task = first == null ? pddl : first.task();
        try {
            String proof = task != null
                            && isUnsolvable
                            && (miss == null || miss.steps().isEmpty())
                    ? whyHopeless(task)
                    : null;
            proof = proof == null && first != null && isUnsolvable ? first.whyHopeless() : proof;
            if (proof != null) {
                proofs.accept(new Explanation(proof, null));
            } else if (miss != null) {
                report(miss, culprits, out);
            }
            return true;
        } catch (InputException e) {
            // The numbers on the way are too long to follow.
            return false;
        }
    }

    private void report(Miss found, List<String> culprits, Consumer<Explanation> out) throws InputException {
        PlanningModel model = found.model();
        Approach approach = model == null ? found.approach() : model.climb(found.approach());
        List<String> steps = model == null ? found.steps() : model.steps(approach.path());
        Retelling own = model == null ? null : model.retelling();
        LiftedTask task = own == null ? pddl : own.task();
        SasTask ground = sas;
        if (ground != null) {
            out.accept(new Explanation(
                    new SasMissReport(ground, approach.path()).text(steps.size(), approach.neverHeld()), steps));
        } else if (task != null && task.initialAtoms().size() <= MOST_ATOMS) {
            new PddlMissReport(task, steps, out).write(approach.neverHeld(), culprits);
        }
    }

    /** Why no plan can be valid, if the metric or the relaxation shows that. */
    private static @Nullable String whyHopeless(LiftedTask written) {
        Metric metric = written.metric();
        String why = metric == null
                ? null
                : whyNeverDefined(metric.expression(), new ConditionPrinter(written, List.of(), new int[0]));
        if (why != null) {
            return "No plan is valid, since the metric can have no value: " + why + ".";
        }
        Playback start = new Playback(written);
        World world = World.reachableFrom(start.task(), written.initialAtoms(), start.values(), MOST_SIZE);
        return world == null ? null : GoalDiagnosis.ofUnreachableGoal(world);
    }

    /** What makes a quantity without variables undefined in every state, or null. */
    private static @Nullable String whyNeverDefined(Quantity quantity, ConditionPrinter printer) {
        int[] noBinding = {};
        if (!(quantity instanceof Quantity.Operation operation)) {
            return quantity instanceof Quantity.Lookup && quantity.value(noBinding) == null
                    ? printer.print(quantity) + " has none in :init"
                    : null;
        }
        String why = whyNeverDefined(operation.left(), printer);
        why = why != null ? why : whyNeverDefined(operation.right(), printer);
        Quantity divisor = operation.right();
        if (why == null
                && operation.operator() == '/'
                && !divisor.readsState()
                && Rational.ZERO.equals(divisor.value(noBinding))) {
            return "it divides by " + printer.print(divisor)
                    + (divisor instanceof Quantity.Constant ? "" : ", which is always 0");
        }
        return why;
    }
}
