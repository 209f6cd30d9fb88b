package io.highwater.internal.planning.grounding;

import io.highwater.internal.planning.grounding.diagnosis.GoalDiagnosis;
import io.highwater.internal.planning.grounding.diagnosis.World;
import io.highwater.internal.planning.grounding.encoding.AtomNumbers;
import io.highwater.internal.planning.grounding.encoding.CostScale;
import io.highwater.internal.planning.grounding.encoding.Draft;
import io.highwater.internal.planning.grounding.encoding.Encoder;
import io.highwater.internal.planning.grounding.encoding.Instantiator;
import io.highwater.internal.planning.grounding.encoding.Liveness;
import io.highwater.internal.planning.grounding.encoding.Mutexes;
import io.highwater.internal.planning.grounding.encoding.OperatorNames;
import io.highwater.internal.planning.grounding.encoding.Relevance;
import io.highwater.internal.planning.grounding.invariants.InvariantFinder;
import io.highwater.internal.planning.grounding.reachability.Reachability;
import io.highwater.internal.planning.grounding.reachability.Reached;
import io.highwater.internal.planning.grounding.reachability.RelaxedConditions;
import io.highwater.internal.planning.grounding.reachability.Workload;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.rewriting.Decomposition;
import io.highwater.internal.planning.pddl.rewriting.TupleLists;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.NoPlanReason;
import io.highwater.internal.planning.pddl.task.Numbers;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Grounds a lifted task. The same input always gives the same task. */
public final class Grounder {
    private Grounder() {}

    /** Grounds the task, or throws {@link CancellationException} once the thread is interrupted. */
    public static GroundingResult ground(LiftedTask task, Consumer<String> warnings) throws InputException {
        return ground(task, warnings, new GroundingProgress(), 1);
    }

    /** The same on several threads, with the same result. It keeps {@code progress} up to date. */
    public static GroundingResult ground(
            LiftedTask written, Consumer<String> warnings, GroundingProgress progress, int threads)
            throws InputException {
        return ground(written, warnings, progress, threads, Workload.UNWATCHED);
    }

    /** The same, with a budget that reviews the work and may end it by throwing. */
    public static GroundingResult ground(
            LiftedTask written,
            Consumer<String> warnings,
            GroundingProgress progress,
            int threads,
            Workload.Observer budget)
            throws InputException {
        Numbers numbers = written.numbers();
        if (numbers != null) {
            throw new InputException(
                    InputException.Kind.UNSUPPORTED,
                    numbers.cause()
                            + (written.timing() != null
                                    ? "; it cannot be translated, since SAS+ has no time"
                                    : "; a numeric task cannot be translated, since SAS+ has no numbers but action costs"));
        }
        LiftedTask task = TupleLists.apply(written);
        ExplosionGuard guard = new ExplosionGuard(task, budget);
        GroundingResult grounding;
        try {
            Workload workload = new Workload(task, guard);
            progress.start(task, List.of(), workload);
            grounding = ground(task, task, workload, warnings, threads);
        } catch (ExplosionGuard.Explosion e) {
            guard.release();
            grounding = ground(task, guard.decomposition(), warnings, progress, threads, budget);
        } finally {
            guard.release();
        }
        progress.finish();
        return grounding;
    }

    /** Grounds a decomposition of the task, however small the task is. */
    public static GroundingResult ground(
            LiftedTask task,
            Decomposition decomposition,
            Consumer<String> warnings,
            GroundingProgress progress,
            int threads)
            throws InputException {
        return ground(task, decomposition, warnings, progress, threads, Workload.UNWATCHED);
    }

    private static GroundingResult ground(
            LiftedTask task,
            Decomposition decomposition,
            Consumer<String> warnings,
            GroundingProgress progress,
            int threads,
            Workload.Observer budget)
            throws InputException {
        Workload workload = new Workload(decomposition.task(), budget);
        progress.start(decomposition.task(), decomposition.partOwners(), workload);
        return ground(task, decomposition.task(), workload, warnings, threads);
    }

    private static GroundingResult ground(
            LiftedTask written, LiftedTask task, Workload workload, Consumer<String> warnings, int threads)
            throws InputException {
        Reached reached = new Reached(task, workload);
        RelaxedConditions relaxation = new RelaxedConditions(reached);
        Relation[] instances = Reachability.explore(task, reached, relaxation);
        workload.begin(workload.goal());
        if (!relaxation.holds(task.goal(), Terms.emptyBinding(task.goalVariables()))) {
            String diagnosis = GoalDiagnosis.ofUnreachableGoal(World.reachedBy(task, reached, relaxation));
            return trivial(
                    task,
                    diagnosis == null
                            ? NoPlanReason.of("The goal is unreachable.")
                            : new NoPlanReason(diagnosis, true, List.of()));
        }
        AtomNumbers atoms = new AtomNumbers(task, reached);
        Mutexes mutexes = new Mutexes(InvariantFinder.find(task, reached, instances, warnings), reached, atoms);
        int parts = task.predicates().size() - written.predicates().size();
        CostScale costScale = CostScale.of(task, instances);
        Instantiator instantiator =
                new Instantiator(task, reached, atoms, mutexes, new OperatorNames(written, task.actions(), instances));
        Draft draft = instantiator.instantiate(instances, costScale, parts, threads);
        if (draft == null) {
            return trivial(task, conflict(instantiator.goalConflict(), atoms));
        }
        Liveness liveness = new Liveness(draft, atoms);
        for (int code : draft.goal().toIntArray()) {
            if (!liveness.isReachable(code)) {
                String goal = atoms.describe(code);
                String text = "The goal is unreachable: no action that can ever be applied makes " + goal + " true.";
                return trivial(task, new NoPlanReason(text, false, List.of(goal)));
            }
        }
        Relevance relevance = new Relevance(draft, atoms, liveness);
        if (relevance.isEmpty()) {
            return trivial(task, null);
        }
        Encoder encoder = new Encoder(draft, atoms, mutexes, liveness, relevance);
        SasTask ground = encoder.encode(task.hasActionCosts(), threads);
        return new GroundingResult(
                ground,
                () -> encoder.literals(ground.variables()),
                null,
                openActions(written, task, instances),
                costScale);
    }

    /** The reason for a goal that contradicts itself, with the two parts that do if they are known. */
    private static NoPlanReason conflict(IntList pair, AtomNumbers atoms) {
        if (pair.isEmpty()) {
            return NoPlanReason.of(
                    "The goal is unreachable: its parts exclude each other, or contradict facts that never change.");
        }
        List<String> parts = List.of(atoms.describe(pair.getInt(0)), atoms.describe(pair.getInt(1)));
        return new NoPlanReason(
                "The goal is unreachable: " + String.join(" and ", parts) + " exclude each other.", false, parts);
    }

    private static List<String> openActions(LiftedTask written, LiftedTask task, Relation[] instances) {
        List<String> names = new ArrayList<>();
        for (int a = 0; a < instances.length; a++) {
            if (instances[a].size() > 0
                    && instances[a].arity()
                            < written.actions().get(a).parameters().size()) {
                names.add(task.actions().get(a).title());
            }
        }
        return names;
    }

    /** A task with one state, which is a goal unless there is a reason why the goal is unreachable. */
    private static GroundingResult trivial(LiftedTask task, @Nullable NoPlanReason reason) {
        Variables variables = new Variables(List.of(
                new Variables.Variable("var0", Variables.PRIMARY, List.of("Atom goal()", "NegatedAtom goal()"))));
        Operators none = new Operators.Builder().build(OperatorNames.NONE);
        SasTask ground = new SasTask(
                variables,
                IntList.of(reason == null ? 0 : 1),
                IntList.of(0),
                none,
                none,
                List.of(),
                task.hasActionCosts());
        return new GroundingResult(
                ground, () -> Arrays.asList(new Literal[variables.factCount()]), reason, List.of(), CostScale.NONE);
    }
}
