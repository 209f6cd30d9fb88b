package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.Spelling;
import io.highwater.internal.planning.pddl.rewriting.Inlining;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Metric;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Timing;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks a plan by interpreting the lifted task, step by step, without grounding it. Arithmetic is exact. */
public final class LiftedValidator {
    final LiftedTask task;
    final State state;
    final Derivation derivation;
    final UndefinedReads undefinedReads;
    private final @Nullable ChangeListener listener;
    final StepArguments arguments;
    private final Map<String, List<Action>> actions = new LinkedHashMap<>();
    private final IdentityHashMap<Action, ConditionEvaluator> evaluators = new IdentityHashMap<>();
    private Rational cost = Rational.ZERO;

    LiftedValidator(LiftedTask written) {
        this(written, null);
    }

    private LiftedValidator(LiftedTask written, @Nullable ChangeListener listener) {
        this.listener = listener;
        task = written.rules().isEmpty() ? written : Inlining.apply(written);
        state = new State(task);
        derivation = new Derivation(task, state);
        undefinedReads = new UndefinedReads(task, state, derivation);
        arguments = new StepArguments(task);
        for (Action action : task.actions()) {
            List<Action> namesakes = actions.getOrDefault(action.name(), new ArrayList<>());
            namesakes.add(action);
            actions.put(action.name(), namesakes);
        }
    }

    public static Verdict validate(LiftedTask task, WrittenPlan plan) throws InputException {
        return validate(task, plan, null);
    }

    public static Verdict validate(LiftedTask task, WrittenPlan plan, @Nullable ChangeListener listener)
            throws InputException {
        try {
            LiftedValidator validator = new LiftedValidator(task, listener);
            Timing timing = task.timing();
            return timing == null ? replay(validator, plan) : new TemporalValidator(validator, timing, plan).validate();
        } catch (ErrorBounds.Undecided e) {
            throw unsupported(e);
        }
    }

    static InputException unsupported(ErrorBounds.Undecided cause) {
        return new InputException(InputException.Kind.UNSUPPORTED, String.valueOf(cause.getMessage()));
    }

    private static Verdict replay(LiftedValidator validator, WrittenPlan plan) throws InputException {
        int first = 0;
        while (first < plan.steps().size()) {
            Interrupts.poll();
            int end = plan.endOfTime(first);
            Verdict failure = validator.execute(plan, first, end);
            if (failure != null) {
                return failure;
            }
            first = end;
        }
        return validator.conclude(plan, validator.cost);
    }

    /** Applies some steps that happen at once, or returns the verdict if they cannot. */
    private @Nullable Verdict execute(WrittenPlan plan, int first, int end) throws InputException {
        List<Transition> prepared = new ArrayList<>();
        for (int index = first; index < end; index++) {
            String fault = prepare(plan.steps().get(index), prepared);
            if (fault != null) {
                return Verdict.failedStep(plan, index, end - first > 1 ? Verdict.amongSeveral(fault) : fault);
            }
        }
        Conflict conflict = prepared.size() > 1 ? Interference.among(prepared, task, state) : null;
        if (conflict != null) {
            return conflict.verdict(plan, first);
        }
        for (Transition transition : prepared) {
            undefinedReads.checkStep(transition.action, transition.evaluator.binding);
        }
        for (int index = first; index < end; index++) {
            apply(prepared.get(index - first), index, null);
        }
        return null;
    }

    /** Judges the state after the plan's last step. Without a metric, the plan has the given cost. */
    Verdict conclude(WrittenPlan plan, Rational plainCost) {
        return judge(plan, plainCost).withWarning(undefinedReads.warning());
    }

    private Verdict judge(WrittenPlan plan, Rational plainCost) {
        Explainer explainer = new Explainer(task, task.goalVariables(), state.values);
        derivation.refresh(task.goal());
        List<String> unmet = explainer.unmet(task.goal(), new ConditionEvaluator(state, task.goalVariables()));
        if (!unmet.isEmpty()) {
            return Verdict.unmetGoals(plan, unmet);
        }
        undefinedReads.checkGoal();
        Metric metric = task.metric();
        if (metric == null) {
            return Verdict.accepted(plainCost, plan);
        }
        int[] noBinding = {};
        Rational value = metric.expression().value(noBinding, state.values);
        return value != null
                ? Verdict.accepted(
                        Objects.requireNonNull(state.values).errors.reported(metric.expression(), noBinding, value),
                        plan)
                : Verdict.rejected("the metric is undefined after "
                        + plan.steps().size() + " step(s): " + explainer.whyUndefined(metric.expression(), noBinding));
    }

    /**
     * The steps with an object in place of each {@linkplain LiftedTask#placeholder placeholder}: the first ones for which
     * the precondition holds when the step is reached. Steps from the first faulty one on are left as they are.
     */
    public static List<String> complete(LiftedTask task, List<String> steps) throws InputException {

        if (!hasPlaceholders(steps)) {
            return steps;
        }
        List<String> completed = new LiftedValidator(task).applyAll(steps);
        completed.addAll(steps.subList(completed.size(), steps.size()));
        return completed;
    }

    public static boolean hasPlaceholders(List<String> steps) {
        for (String step : steps) {
            if (step.contains(" ?")) {
                return true;
            }
        }
        return false;
    }

    /** Completes and applies steps up to the first faulty one, and returns them. */
    List<String> applyAll(List<String> steps) throws InputException {
        List<String> applied = new ArrayList<>(steps.size());
        Map<String, String> shared = new HashMap<>();
        try {
            for (WrittenPlan.Step written : WrittenPlan.of(steps).steps()) {
                Interrupts.poll();
                WrittenPlan.Step step = complete(written);
                if (execute(step) != null) {
                    break;
                }
                String name = step.name();
                applied.add(Objects.requireNonNullElse(shared.putIfAbsent(name, name), name));
            }
        } catch (ErrorBounds.Undecided e) {
            throw unsupported(e);
        }
        return applied;
    }

    /** The transition of the first action that a step's name and arguments fit, not yet prepared, or null. */
    @Nullable
    Transition transition(String name) {
        WrittenPlan.Step step = WrittenPlan.Step.of(name, 0);
        for (Action action : actions.getOrDefault(step.action(), List.of())) {
            ConditionEvaluator evaluator = new ConditionEvaluator(state, action.variables());
            if (arguments.bind(action, step, evaluator.binding) == null) {
                return new Transition(task, action, state, derivation, evaluator);
            }
        }
        return null;
    }

    private WrittenPlan.Step complete(WrittenPlan.Step step) {
        for (int a = 0; a < task.actions().size(); a++) {
            Action action = task.actions().get(a);
            if (!action.name().equals(step.action())
                    || action.parameters().size() != step.arguments().size()) {
                continue;
            }
            ConditionEvaluator evaluator = new ConditionEvaluator(state, action.variables());
            List<Variable> open = new ArrayList<>();
            boolean fits = true;
            for (Variable parameter : action.parameters()) {
                String name = step.arguments().get(parameter.slot());
                int object = arguments.objectOf(name);
                if (object != Terms.UNBOUND) {
                    evaluator.binding[parameter.slot()] = object;
                } else {
                    open.add(parameter);
                    fits &= name.equals(task.placeholder(a, parameter));
                }
            }
            if (fits && !open.isEmpty()) {
                derivation.refresh(action.precondition());
                if (evaluator.choose(open, action.precondition())) {
                    List<String> chosen = new ArrayList<>();
                    for (Variable parameter : action.parameters()) {
                        chosen.add(task.objects().get(evaluator.binding[parameter.slot()]));
                    }
                    return new WrittenPlan.Step(step.action(), chosen, step.line());
                }
            }
        }
        return step;
    }

    /** Applies the step, or returns why it cannot be applied. */
    @Nullable
    String execute(WrittenPlan.Step step) throws InputException {
        List<Transition> prepared = new ArrayList<>();
        String fault = prepare(step, prepared);
        if (fault == null) {
            apply(prepared.get(0), 0, null);
        }
        return fault;
    }

    /** The step and the time are for the listener. */
    void apply(Transition transition, int step, @Nullable Rational time) throws InputException {
        transition.apply(
                listener == null
                        ? null
                        : (firing, before, after) -> listener.onChange(
                                step,
                                time,
                                new ConditionPrinter(task, transition.action.variables(), firing.binding())
                                        .print(firing.effect().target()),
                                before,
                                after,
                                firing.effect().change().isAdditive()));
        cost = cost.plus(transition.cost);
    }

    /** Adds what the step would do to the list, or returns why it cannot be applied. */
    @Nullable
    String prepare(WrittenPlan.Step step, List<Transition> prepared) {
        List<Action> namesakes = actions.get(step.action());
        if (namesakes == null) {
            return "the domain has no action '" + step.action() + "'"
                    + Spelling.suggestion(step.action(), actions.keySet());
        }
        String firstFault = null;
        for (Action action : namesakes) {
            Transition transition = new Transition(task, action, state, derivation, evaluatorFor(action, prepared));
            String fault = arguments.bind(action, step, transition.evaluator.binding);
            fault = fault == null ? transition.prepare() : fault;
            if (fault == null) {
                prepared.add(transition);
                return null;
            }
            firstFault = firstFault == null ? fault : firstFault;
        }
        return firstFault;
    }

    /** Steps at one time need a binding each. Any other step takes over the evaluator of its action's last one. */
    private ConditionEvaluator evaluatorFor(Action action, List<Transition> prepared) {
        ConditionEvaluator evaluator = prepared.isEmpty() ? evaluators.get(action) : null;
        if (evaluator == null) {
            evaluator = new ConditionEvaluator(state, action.variables());
            evaluators.put(action, evaluator);
        }
        return evaluator;
    }
}
