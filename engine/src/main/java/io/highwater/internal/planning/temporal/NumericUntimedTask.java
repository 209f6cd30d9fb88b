package io.highwater.internal.planning.temporal;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.LoadedTask;
import io.highwater.internal.planning.numeric.NumericModel;
import io.highwater.internal.planning.numeric.guidance.NumericProblem;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.numeric.improvement.NumericShortener;
import io.highwater.internal.planning.numeric.space.Calculator;
import io.highwater.internal.planning.numeric.space.Expression;
import io.highwater.internal.planning.numeric.space.Words;
import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.translation.Translator;
import io.highwater.internal.planning.pddl.rewriting.Substitution;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.temporal.schedule.Step;
import io.highwater.internal.planning.temporal.schedule.Steps;
import io.highwater.internal.planning.temporal.schedule.Ticks;
import io.highwater.internal.planning.temporal.space.UntimedTask;
import io.highwater.internal.planning.temporal.translation.Span;
import io.highwater.internal.planning.temporal.translation.Untiming;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An untimed task with numbers. Its states hold all that durations depend on. */
final class NumericUntimedTask implements UntimedTask {
    private final NumericModel model;
    private final LoadedTask loaded;
    private final Subgoals subgoals;
    private final Problem problem;
    private final double weightOfTime;
    private final double[] costs;

    /** For each operator whose duration depends on the state, that duration in ticks. */
    private final @Nullable Expression[] durations;

    NumericUntimedTask(
            Untiming untiming,
            LiftedTask lifted,
            Translator.Translation translation,
            Steps steps,
            HeuristicOptions options) {
        @Nullable Formula[] formulas = new Formula[steps.count()];
        BitSet read = new BitSet();
        boolean anyVaries =
                untiming.spans.stream().anyMatch(span -> span.duration().readsState());
        for (int operator = 0; operator < formulas.length && anyVaries; operator++) {
            Step step = steps.get(operator);
            if (step.duration() == Step.VARIES && !step.closesNode()) {
                Formula formula = translation.formulas().apply(groundDuration(step));
                formulas[operator] = formula;
                Arrays.stream(formula.fluents()).forEach(read::set);
            }
        }
        model = new NumericModel(lifted, translation.task(), read, options);
        loaded = model.loaded(translation.unreachableGoal());
        subgoals = model.subgoals();
        durations = new Expression[formulas.length];
        for (int operator = 0; operator < formulas.length; operator++) {
            Formula formula = formulas[operator];
            durations[operator] =
                    formula == null ? null : subgoals.task().fluents().compile(formula, Ticks.PER_UNIT);
        }
        int[] weights = new int[formulas.length];
        Arrays.fill(weights, 1);
        problem = new NumericProblem(subgoals, HeuristicKind.FF, weights);
        Rational weight = model.objective().weightOfTime();
        weightOfTime = weight == null ? 1 : Math.max(0, weight.doubleValue());
        costs = model.objective().estimatedCosts();
        // Those costs have a unit of time for each step.
        Arrays.setAll(costs, operator -> Math.max(0, costs[operator] - weightOfTime));
    }

    private static Quantity groundDuration(Step step) {
        Span span = requireNonNull(step.role().span());
        Substitution objects = new Substitution(new ArrayList<>());
        span.start()
                .parameters()
                .forEach(parameter -> objects.put(parameter, step.arguments().getInt(parameter.slot())));
        return objects.copy(span.roundedDuration());
    }

    @Override
    public LoadedTask loaded() {
        return loaded;
    }

    @Override
    public SasTask skeleton() {
        return packed().task();
    }

    @Override
    public PackedTask packed() {
        return subgoals.task().skeleton();
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public Subgoals subgoals() {
        return subgoals;
    }

    @Override
    public DurationReader newDurationReader() {
        Calculator calculator = subgoals.task().newCalculator();
        return (operator, state) -> {
            double ticks = Words.toDouble(calculator.value(requireNonNull(durations[operator]), state));
            return Double.isNaN(ticks) ? -1 : Math.min(Ticks.NEVER, Math.round(ticks));
        };
    }

    @Override
    public @Nullable Rational objective(IntList plan, Rational makespan, WorkClock clock) {
        return model.objective().value(plan, makespan, clock);
    }

    @Override
    public double weightOfTime() {
        return weightOfTime;
    }

    @Override
    public double[] operatorCosts() {
        return costs;
    }

    @Override
    public UnaryOperator<IntList> newShortener(WorkClock clock) {
        NumericShortener shortener = new NumericShortener(subgoals.task(), model.objective(), clock);
        return plan -> shortener.shorten(plan, ClassicalUntimedTask.SHORTENING_WORK * plan.size());
    }
}
