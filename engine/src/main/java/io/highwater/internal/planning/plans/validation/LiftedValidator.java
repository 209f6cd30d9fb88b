package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.Spelling;
import io.highwater.internal.planning.pddl.rewriting.Inlining;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Metric;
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
    /** Into how many pieces commas may have cut a name. */
    private static final int MOST_PIECES = 8;

    final LiftedTask task;
    final State state;
    final Derivation derivation;
    private final UndefinedReads undefinedReads;
    private final Map<String, Integer> objects = new HashMap<>();
    private final Map<String, List<Action>> actions = new LinkedHashMap<>();
    private final IdentityHashMap<Action, ConditionEvaluator> evaluators = new IdentityHashMap<>();
    private Rational cost = Rational.ZERO;

    LiftedValidator(LiftedTask written) {
        task = written.rules().isEmpty() ? written : Inlining.apply(written);
        state = new State(task);
        derivation = new Derivation(task, state);
        undefinedReads = new UndefinedReads(task, state, derivation);
        for (String object : task.objects()) {
            objects.put(object, objects.size());
        }
        for (Action action : task.actions()) {
            List<Action> namesakes = actions.getOrDefault(action.name(), new ArrayList<>());
            namesakes.add(action);
            actions.put(action.name(), namesakes);
        }
    }

    public static Verdict validate(LiftedTask task, WrittenPlan plan) throws InputException {
        try {
            return replay(task, plan);
        } catch (ErrorBounds.Undecided e) {
            throw unsupported(e);
        }
    }

    static InputException unsupported(ErrorBounds.Undecided cause) {
        return new InputException(InputException.Kind.UNSUPPORTED, String.valueOf(cause.getMessage()));
    }

    private static Verdict replay(LiftedTask task, WrittenPlan plan) throws InputException {
        LiftedValidator validator = new LiftedValidator(task);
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
        return validator.conclude(plan).withWarning(validator.undefinedReads.warning());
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
        apply(prepared);
        return null;
    }

    /** Judges the state after the plan's last step. */
    private Verdict conclude(WrittenPlan plan) {
        Explainer explainer = new Explainer(task, task.goalVariables(), state.values);
        derivation.refresh(task.goal());
        List<String> unmet = explainer.unmet(task.goal(), new ConditionEvaluator(state, task.goalVariables()));
        if (!unmet.isEmpty()) {
            return Verdict.unmetGoals(plan, unmet);
        }
        undefinedReads.checkGoal();
        Metric metric = task.metric();
        if (metric == null) {
            return Verdict.accepted(cost, plan);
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
            if (bind(action, step.arguments(), evaluator.binding) == null) {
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
                Integer object = objects.get(name);
                if (object != null) {
                    evaluator.binding[parameter.slot()] = object;
                } else {
                    open.add(parameter);
                    fits &= name.equals(task.placeholder(a, parameter));
                }
            }
            if (fits && !open.isEmpty()) {
                derivation.refresh(action.precondition());
                if (evaluator.choose(open, action.precondition())) {
                    List<String> arguments = new ArrayList<>();
                    for (Variable parameter : action.parameters()) {
                        arguments.add(task.objects().get(evaluator.binding[parameter.slot()]));
                    }
                    return new WrittenPlan.Step(step.action(), arguments, step.line());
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
        apply(prepared);
        return fault;
    }

    private void apply(List<Transition> prepared) throws InputException {
        for (Transition transition : prepared) {
            transition.apply();
            cost = cost.plus(transition.cost);
        }
    }

    /** Adds what the step would do to the list, or returns why it cannot be applied. */
    private @Nullable String prepare(WrittenPlan.Step step, List<Transition> prepared) {
        List<Action> namesakes = actions.get(step.action());
        if (namesakes == null) {
            return "the domain has no action '" + step.action() + "'"
                    + Spelling.suggestion(step.action(), actions.keySet());
        }
        String firstFault = null;
        for (Action action : namesakes) {
            Transition transition = new Transition(task, action, state, derivation, evaluatorFor(action, prepared));
            String fault =
                    bind(action, rejoined(step.arguments(), action.parameters().size()), transition.evaluator.binding);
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

    /** The arguments, with names that have commas in one piece again: a plan file's commas are read as spaces. */
    private List<String> rejoined(List<String> words, int count) {
        if (words.size() <= count) {
            return words;
        }
        List<String> names = new ArrayList<>();
        int start = 0;
        while (start < words.size()) {
            int end = Math.min(words.size(), start + MOST_PIECES);
            while (end > start + 1 && !objects.containsKey(String.join(",", words.subList(start, end)))) {
                end--;
            }
            names.add(String.join(",", words.subList(start, end)));
            start = end;
        }
        return names;
    }

    /** Binds the parameters to the arguments, or returns why those do not fit. */
    private @Nullable String bind(Action action, List<String> arguments, int[] binding) {
        if (arguments.size() != action.parameters().size()) {
            return "'" + action.name() + "' takes " + action.parameters().size() + " argument(s), not "
                    + arguments.size();
        }
        for (Variable parameter : action.parameters()) {
            String name = arguments.get(parameter.slot());
            Integer object = objects.get(name);
            if (object == null) {
                return "the task has no object '" + name + "'" + Spelling.suggestion(name, task.objects());
            }
            if (!parameter.type().contains(object)) {
                return "'" + name + "' is not of type " + parameter.type().name() + ", which " + parameter.name()
                        + " needs";
            }
            binding[parameter.slot()] = object;
        }
        return null;
    }
}
