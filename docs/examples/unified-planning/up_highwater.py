"""Highwater as an engine of unified-planning, for its one-shot and anytime modes.

    get_environment().factory.add_engine("highwater", "up_highwater", "Highwater")
    with OneshotPlanner(name="highwater") as planner:
        result = planner.solve(problem, timeout=30)

HighwaterOptimal is the engine for those who ask for an optimal plan. Run as a program, this solves the PDDL domain and problem that it is given.
"""

import json
import math
import re
import shlex
import subprocess
import sys
import tempfile
import threading
import time
import warnings
from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import NamedTuple, Optional
from unittest import mock

from unified_planning.engines import (
    AnytimeGuarantee,
    CompilationKind,
    Engine,
    LogLevel,
    LogMessage,
    OptimalityGuarantee,
    PlanGenerationResult,
    SequentialPlanValidator,
    TimeTriggeredPlanValidator,
    ValidationResultStatus,
)
from unified_planning.engines import PlanGenerationResultStatus as Status
from unified_planning.engines.compilers import BoundedTypesRemover
from unified_planning.engines.mixins import AnytimePlannerMixin, OneshotPlannerMixin
from unified_planning.io import PDDLReader, PDDLWriter
from unified_planning.io.pddl_writer import ConverterToPDDLString
from unified_planning.model import (
    DurativeAction,
    Effect,
    EndTiming,
    Fluent,
    GlobalStartTiming,
    MinimizeActionCosts,
    ProblemKind,
    StartTiming,
    UPState,
)
from unified_planning.model.problem_kind_versioning import LATEST_PROBLEM_KIND_VERSION
from unified_planning.model.walkers import ExpressionQuantifiersRemover, StateEvaluator
from unified_planning.plans import ActionInstance, SequentialPlan, TimeTriggeredPlan

FEATURES = """
    ACTION_BASED FLAT_TYPING HIERARCHICAL_TYPING
    NEGATIVE_CONDITIONS DISJUNCTIVE_CONDITIONS EQUALITIES EXISTENTIAL_CONDITIONS UNIVERSAL_CONDITIONS
    CONDITIONAL_EFFECTS FORALL_EFFECTS STATIC_FLUENTS_IN_BOOLEAN_ASSIGNMENTS FLUENTS_IN_BOOLEAN_ASSIGNMENTS
    PLAN_LENGTH ACTIONS_COST STATIC_FLUENTS_IN_ACTIONS_COST INT_NUMBERS_IN_ACTIONS_COST REAL_NUMBERS_IN_ACTIONS_COST
    FLUENTS_IN_ACTIONS_COST FINAL_VALUE MAKESPAN
    SIMPLE_NUMERIC_PLANNING GENERAL_NUMERIC_PLANNING INT_FLUENTS REAL_FLUENTS BOUNDED_TYPES UNDEFINED_INITIAL_NUMERIC
    INCREASE_EFFECTS DECREASE_EFFECTS STATIC_FLUENTS_IN_NUMERIC_ASSIGNMENTS FLUENTS_IN_NUMERIC_ASSIGNMENTS
""".split()

TEMPORAL_FEATURES = """
    CONTINUOUS_TIME TIMED_EFFECTS DURATION_INEQUALITIES SELF_OVERLAPPING
    INT_TYPE_DURATIONS REAL_TYPE_DURATIONS STATIC_FLUENTS_IN_DURATIONS FLUENTS_IN_DURATIONS
""".split()

STATUS_BY_EXIT_CODE = {
    0: Status.SOLVED_SATISFICING,
    11: Status.UNSOLVABLE_PROVEN,
    20: Status.MEMOUT,
    21: Status.TIMEOUT,
    22: Status.MEMOUT,
    23: Status.TIMEOUT,
    34: Status.UNSUPPORTED_PROBLEM,
}

# How the planner ends an error when its search has run dry, but rounding may have hidden a plan.
INCONCLUSIVE = "That does not prove that there is no plan"

# A line of a plan: `(drive a b)`, or with times `0.000: (drive a b) [5.000]`.
STEP = re.compile(r"(?:(?P<start>[\d.]+): )?\((?P<names>[^()]+)\)(?: +\[(?P<duration>[\d.]+)\])?")

# The time that the planner leaves between events that interfere.
SEPARATION = Fraction(1, 1000)

# PDDL has no fractions for the time of a timed literal, so that is written with so many decimals at most.
DECIMALS = 9

_WRITING = threading.Lock()


def _exact_number(_converter, fraction):
    if fraction.denominator == 1:
        return str(fraction.numerator)
    if fraction > 0 and round(fraction, DECIMALS) == fraction:
        return format(Decimal(f"{fraction * 10**DECIMALS}e-{DECIMALS}"), "f").rstrip("0")
    return f"(/ {fraction.numerator} {fraction.denominator})"


def _truth_value(_converter, expression, args):
    return "(and)" if expression.is_true() else "(or)"


def _write(writer, domain_file, problem_file):
    """Left alone, the writer rounds a fraction to ten digits, and fails on a goal that is always true or false."""
    methods = {"convert_fraction": _exact_number, "walk_bool_constant": _truth_value}
    with _WRITING, mock.patch.multiple(ConverterToPDDLString, **methods):
        writer.write_domain(domain_file)
        writer.write_problem(problem_file)


def _is_temporal(kind):
    return not kind.features.isdisjoint(TEMPORAL_FEATURES)


def _why_unsupported(problem):
    """What the planner cannot take although the problem's kind does not show it, or None."""
    if len(problem.quality_metrics) > 1:
        return "Highwater takes one metric at most"
    for timing, effects in problem.timed_effects.items():
        for effect in effects:
            if not timing.is_from_start() or effect.is_conditional() or not effect.value.is_bool_constant():
                return f"Highwater takes a timed effect only if it makes a Boolean true or false at a fixed time, unlike {effect}"
    return None


class _Restatement:
    """A copy of a problem that means in PDDL what the original means in unified-planning. The two differ twice:

    - PDDL has a comparison with an undefined value be false. Here it spoils the plan, so the copy asks that it be defined.
      That can be too strict, since the library simplifies some comparisons away unread. So `keeps_proofs` becomes false.
    - PDDL forbids two assignments to one number in a step. Here they may agree, so the copy drops the second if they do.
      That can be too lenient, since the library compares some values by their text. So `keeps_plans` becomes false.

    With time, neither is kept. The library lets events that interfere share an instant, which PDDL forbids, and see _Timetable.
    `problem` is the copy, and `original` gives back the original's step for one of the copy.
    """

    def __init__(self, problem):
        self.problem = problem.clone()
        kind = problem.kind
        self.is_temporal = _is_temporal(kind)
        self.keeps_proofs = self.keeps_plans = not self.is_temporal
        self._original, self._map_back = problem, lambda step: step
        self._make = problem.environment.expression_manager
        has_undefined = kind.has_undefined_initial_numeric()
        self._partial = set(problem.fluents) - set(problem.fluents_defaults) if has_undefined else set()
        self._partial -= {fluent for fluent in self._partial if self._is_initialised(fluent)}
        for action in self.problem.actions:
            if isinstance(action, DurativeAction):
                self._restate_durative(action)
                continue
            guards = self._guards_of_needs(action.preconditions) + self._guards_of_effects(action.effects)
            self._require(guards, action.add_precondition)
            if not self.is_temporal:  # With time, the library forbids two assignments too.
                self._merge_assignments(action)
        self._require(self._guards_of_needs(problem.goals), self.problem.add_goal)
        self._restate_costs()
        self.problem.clear_timed_effects()  # The remover of bounds would make timed goals of them.
        if kind.has_bounded_types():
            remover = BoundedTypesRemover()
            remover.skip_checks = True
            compiled = remover.compile(self.problem, CompilationKind.BOUNDED_TYPES_REMOVING)
            self.problem, self._map_back = compiled.problem, compiled.map_back_action_instance
        for timing, effects in problem.timed_effects.items():
            rounded = GlobalStartTiming(round(timing.delay, DECIMALS))
            for effect in _expanded(effects, problem):
                self.problem.add_timed_effect(rounded, effect.fluent, effect.value)

    def original(self, step):
        step = self._map_back(step)
        return ActionInstance(self._original.action(step.action.name), step.actual_parameters)

    def _restate_costs(self):
        """A metric finds an action's cost by a hash, which any change to the action has spoiled."""
        for metric in self._original.quality_metrics:
            if metric.is_minimize_action_costs():
                costs = {self.problem.action(action.name): cost for action, cost in metric.costs.items()}
                self.problem.clear_quality_metrics()
                self.problem.add_quality_metric(MinimizeActionCosts(costs, metric.default, self.problem.environment))

    def _restate_durative(self, action):
        for interval, needs in list(action.conditions.items()):
            self._require(self._guards_of_needs(needs), partial(action.add_condition, interval))
        for timing, effects in action.effects.items():
            self._require(self._guards_of_effects(effects), partial(action.add_condition, timing))
            effects[:] = [each for effect in effects for each in self._with_constant_truth(effect)]
        bounds = action.duration
        if bounds.is_left_open() or bounds.is_right_open():  # PDDL has only closed bounds. _Timetable keeps off the open ones.
            action.set_closed_duration_interval(bounds.lower, bounds.upper)
            action.add_condition(StartTiming(), self._make.LT(bounds.lower, bounds.upper))
        if not self.problem.self_overlapping:  # PDDL always allows that.
            name = f"running_{action.name}"
            while self.problem.has_name(name):
                name += "_"
            fluent = Fluent(name, None, list(action.parameters), self.problem.environment)
            running = self.problem.add_fluent(fluent, default_initial_value=False)(*action.parameters)
            action.add_condition(StartTiming(), self._make.Not(running))
            action.add_effect(StartTiming(), running, True)
            action.add_effect(EndTiming(), running, False)

    def _with_constant_truth(self, effect):
        """The writer garbles a durative action's effect that gives a Boolean the value of a formula."""
        if not effect.fluent.type.is_bool_type() or effect.value.is_bool_constant():
            return [effect]
        cases = ((self._make.TRUE(), effect.value), (self._make.FALSE(), self._make.Not(effect.value)))
        return [Effect(effect.fluent, value, self._make.And(effect.condition, case), forall=effect.forall) for value, case in cases]

    def _is_initialised(self, fluent):
        instances = math.prod(len(list(self.problem.objects(parameter.type))) for parameter in fluent.signature)
        return instances == sum(each.fluent() == fluent for each in self.problem.explicit_initial_values)

    def _require(self, guards, add):
        for guard in guards:
            if not guard.simplify().is_true():
                add(guard)
                self.keeps_proofs = False

    def _guards_of_needs(self, needs):
        """A comparison that must hold needs no guard, since it fails anyway."""
        guards = []
        for need in needs:
            if need.is_and():
                guards += self._guards_of_needs(need.args)
            elif not (need.is_le() or need.is_lt() or need.is_equals()):
                guards.append(self._guard(need))
        return guards

    def _guards_of_effects(self, effects):
        guards = []
        for effect in effects:
            guard = self._guard(effect.condition)
            if effect.fluent.type.is_bool_type():
                guard = self._make.And(guard, self._make.Implies(effect.condition, self._guard(effect.value)))
            guards.append(self._make.Forall(guard, *effect.forall) if effect.forall else guard)
        return guards

    def _guard(self, expression):
        """The condition that all of an expression's numbers are defined."""
        if (expression.is_fluent_exp() and expression.fluent() in self._partial) or (
            expression.is_div() and not expression.arg(1).is_constant()
        ):
            return self._make.LT(expression, self._make.Plus(expression, 1))
        guard = self._make.And(map(self._guard, expression.args))
        is_quantified = expression.is_exists() or expression.is_forall()
        return self._make.Forall(guard, *expression.variables()) if is_quantified else guard

    def _merge_assignments(self, action):
        assignments = defaultdict(list)
        for effect in action.effects:
            if effect.is_assignment() and not effect.fluent.type.is_bool_type():
                assignments[effect.fluent.fluent()].append(effect)
        for first, *others in assignments.values():
            if not others and all(self._make.VariableExp(each) in first.fluent.args for each in first.forall):
                continue
            self.keeps_plans = False
            earlier = []
            for effect in (first, *others):
                action.effects.remove(effect)
                for each in effect.expand_effect(self.problem):
                    is_new = self._make.And(self._make.Not(self._repeats(each, other)) for other in earlier)
                    condition = self._make.And(each.condition, is_new).simplify()
                    action.effects.append(Effect(each.fluent, each.value, condition))
                    earlier.append(each)

    def _repeats(self, effect, other):
        pairs = zip((*effect.fluent.args, effect.value), (*other.fluent.args, other.value))
        return self._make.And(other.condition, *(self._make.Equals(*pair) for pair in pairs))


def _expanded(effects, problem):
    return [each for effect in effects for each in effect.expand_effect(problem)]


class _Step(NamedTuple):
    """A step of the restated problem, with the planner's times."""

    start: Fraction
    instance: ActionInstance
    duration: Optional[Fraction]


class _Access(NamedTuple):
    """What an event reads and changes. The accesses of one instant are in the order of their phases."""

    time: Fraction
    phase: int
    event: int
    needs: list
    effects: list


class _Timetable:
    """Gives a plan new times, and keeps the order of the events that interfere. The planner's own times may not do:

    - It rounds durations to thousandths, where the library wants them exact, and it knows no open bounds.
    - PDDL lets two events of one instant both make a fact true, or both false. The library does not.
    - It knows nothing of the problem's epsilon, the least time between any two instants.

    Event 0 is the origin of time. Step i starts with event 2i + 1 and ends with 2i + 2. The timed effects come last.
    """

    # An invariant needs no time between itself and a change, so its last reading comes first and its first reading last.
    INVARIANT_ENDS, EVENT, INVARIANT_STARTS = range(3)

    def __init__(self, problem, restated, steps):
        self._problem, self._restated, self._steps = problem, restated, steps
        self._fixed = {0: Fraction(0)}
        self._accesses = []
        for index, step in enumerate(steps):
            self._add_step(step, 2 * index + 1)
        for event, (timing, effects) in enumerate(problem.timed_effects.items(), 2 * len(steps) + 1):
            self._fixed[event] = Fraction(timing.delay)
            self._accesses.append(_Access(round(timing.delay, DECIMALS), self.EVENT, event, [], _expanded(effects, problem)))
        self._accesses.sort(key=lambda access: (access.time, access.phase, access.event not in self._fixed, access.event))

    @staticmethod
    def _ground(step, expression):
        return expression.substitute(dict(zip(step.instance.action.parameters, step.instance.actual_parameters)))

    def _add_step(self, step, start):
        action, ground = step.instance.action, partial(self._ground, step)

        def add(time, phase, event, needs, effects=()):
            effects = _expanded(effects, self._restated.problem)
            effects = [Effect(ground(each.fluent), ground(each.value), ground(each.condition), each.kind) for each in effects]
            self._accesses.append(_Access(time, phase, event, list(map(ground, needs)), effects))

        if step.duration is None:
            add(step.start, self.EVENT, start, action.preconditions, action.effects)
            return
        first, invariant, last = [action.duration.lower, action.duration.upper], [], []
        for interval, needs in action.conditions.items():
            first += needs if interval.lower.is_from_start() and not interval.is_left_open() else []
            invariant += needs if interval.lower != interval.upper else []
            last += needs if interval.upper.is_from_end() and not interval.is_right_open() else []
        add(step.start, self.EVENT, start, first, action.effects.get(StartTiming(), ()))
        add(step.start, self.INVARIANT_STARTS, start, invariant)
        add(step.start + step.duration, self.INVARIANT_ENDS, start + 1, invariant)
        add(step.start + step.duration, self.EVENT, start + 1, last, action.effects.get(EndTiming(), ()))

    def _orders(self):
        """Yields the pairs of events that must keep their order, and whether time must pass between them."""
        problem = self._restated.problem
        unquantified = ExpressionQuantifiersRemover(problem.environment).remove_quantifiers
        fluents_in = problem.environment.free_vars_extractor.get
        writer, readers = {}, defaultdict(list)
        for access in self._accesses:
            is_strict = access.phase == self.EVENT
            formulas = access.needs + [part for effect in access.effects for part in (effect.condition, effect.value)]
            for fluent in {fluent for formula in formulas for fluent in fluents_in(unquantified(formula, problem))}:
                if fluent in writer:
                    yield writer[fluent], access.event, is_strict
                readers[fluent].append((access.event, is_strict))
            for fluent in {effect.fluent for effect in access.effects}:
                if fluent in writer:
                    yield writer[fluent], access.event, True
                for reader, needs_time in readers.pop(fluent, ()):
                    yield reader, access.event, needs_time
                writer[fluent] = access.event

    def _bounds(self):
        """Replays the plan, and yields each durative step's first event with the exact bounds of its duration."""
        problem = self._restated.problem
        state, evaluator = UPState(problem.explicit_initial_values, problem), StateEvaluator(problem)

        def value(expression):
            return evaluator.evaluate(expression, state).constant_value()

        for access in self._accesses:
            index, is_end = divmod(access.event - 1, 2)
            if access.phase == self.EVENT and access.event not in self._fixed and not is_end:
                if self._steps[index].duration is not None:
                    yield access.event, *map(value, access.needs[:2])
            changes = {}
            for effect in access.effects:
                if not value(effect.condition):
                    continue
                fluent, amount = effect.fluent, value(effect.value)
                if fluent.type.is_bool_type():
                    changes[fluent] = amount or changes.get(fluent, False)
                elif effect.is_assignment():
                    changes[fluent] = amount
                else:
                    changes[fluent] = changes.get(fluent, value(fluent)) + (amount if effect.is_increase() else -amount)
            promote = problem.environment.expression_manager.auto_promote
            state = state.make_child(dict(zip(changes, promote(list(changes.values())))))

    def plan(self, gap):
        """The earliest plan that has `gap` between events that interfere, or None."""
        lags = [  # The duration alone parts a step's own events, and nothing moves the timed effects.
            (first, second, gap if is_strict else 0)
            for first, second, is_strict in self._orders()
            if (first - 1) // 2 != (second - 1) // 2 and not (first in self._fixed and second in self._fixed)
        ]
        for start, least, most in self._bounds():
            written = self._restated.original(self._steps[start // 2].instance).action.duration
            margin = min(gap, Fraction(most - least, 2))
            least += margin if written.is_left_open() or least == 0 else 0
            most -= margin if written.is_right_open() else 0
            lags += [(start, start + 1, max(least, 0)), (start + 1, start, -most)]
        times = self._settled({access.event: Fraction(0) for access in self._accesses} | self._fixed, lags, self._fixed)
        while times is not None and (pair := self._too_close(times)):
            # Part the two, or else let the first wait for the second. A lag that delays its own first event closes a cycle.
            for lag in ((*pair, gap), (*reversed(pair), 0)):
                if later := self._settled(times, [lag, *lags], {lag[0], *self._fixed}):
                    lags.append(lag)
                    break
            times = later
        if times is None:
            return None
        timed = []
        for index, step in enumerate(self._steps):
            start = times[2 * index + 1]
            timed.append(_Step(start, step.instance, None if step.duration is None else times[2 * index + 2] - start))
        return _timed_plan(self._restated, timed)

    @staticmethod
    def _settled(times, lags, fixed):
        """Delays events, but not the fixed ones, until the second of each lag is that long after its first. None if that fails."""
        times = dict(times)
        for _ in times:
            is_settled = True
            for first, second, lag in lags:
                if times[second] < times[first] + lag:
                    if second in fixed:
                        return None
                    times[second], is_settled = times[first] + lag, False
            if is_settled:
                return times
        return None

    def _too_close(self, times):
        """The first two events that are apart by less than the problem's epsilon, or None."""
        events, epsilon = sorted(times, key=times.get), self._problem.epsilon or 0
        return next((pair for pair in zip(events, events[1:]) if 0 < times[pair[1]] - times[pair[0]] < epsilon), None)


def _timed_plan(restated, steps):
    timed = [(step.start, restated.original(step.instance), step.duration) for step in steps]
    return TimeTriggeredPlan(sorted(timed, key=lambda step: step[0]), restated.problem.environment)


def _validate(validator_class, problem, plan):
    """The library's verdict if it accepts the plan, or else None."""
    validator = validator_class(environment=problem.environment)
    validator.skip_checks = True
    verdict = validator.validate(problem, plan)
    return verdict if verdict.status == ValidationResultStatus.VALID else None


def _candidates(problem, restated, steps):
    """Yields the plan with the planner's times, and then with new ones."""
    yield _timed_plan(restated, steps)
    timetable = _Timetable(problem, restated, steps)
    for gap in [problem.epsilon] if problem.epsilon else [SEPARATION, SEPARATION**2]:
        if (plan := timetable.plan(gap)) is not None:
            yield plan


def _accept(problem, restated, steps):
    """The steps as a plan that the library accepts, or None; and its cost, if that must be compared anew."""
    if not restated.is_temporal:
        plan = SequentialPlan([restated.original(step.instance) for step in steps], problem.environment)
        return plan if restated.keeps_plans or _validate(SequentialPlanValidator, problem, plan) else None, None
    for plan in _candidates(problem, restated, steps):
        if problem.epsilon and (plan.extract_epsilon(problem) or math.inf) < problem.epsilon:
            continue
        if (verdict := _validate(TimeTriggeredPlanValidator, problem, plan)) is not None:
            for metric, value in (verdict.metric_evaluations or {}).items():
                return plan, -value if metric.is_maximize_expression_on_final_state() else value
            return plan, None
    return None, None


class Highwater(Engine, OneshotPlannerMixin, AnytimePlannerMixin):
    """`launcher` is the program to run, and `options` are more options of `highwater solve`."""

    def __init__(self, launcher="highwater", options=()):
        Engine.__init__(self)
        OneshotPlannerMixin.__init__(self)
        AnytimePlannerMixin.__init__(self)
        options = shlex.split(options) if isinstance(options, str) else options
        self._command = [launcher, "solve", *map(str, options)]

    @property
    def name(self):
        return "Highwater"

    @staticmethod
    def supported_kind():
        return ProblemKind(FEATURES + TEMPORAL_FEATURES, version=LATEST_PROBLEM_KIND_VERSION)

    @staticmethod
    def supports(problem_kind):
        # Bounds become conditions, and an undefined number would meet none.
        if {"BOUNDED_TYPES", "UNDEFINED_INITIAL_NUMERIC"} <= problem_kind.features:
            return False
        return problem_kind <= Highwater.supported_kind()

    @staticmethod
    def satisfies(optimality_guarantee):
        return optimality_guarantee == OptimalityGuarantee.SATISFICING

    @staticmethod
    def ensures(anytime_guarantee):
        return anytime_guarantee == AnytimeGuarantee.INCREASING_QUALITY

    def _solve(self, problem, heuristic=None, timeout=None, output_stream=None):
        if heuristic is not None:
            warnings.warn("Highwater ignores the heuristic; choose one of its own with the option --heuristic")
        *_, last = self._run(problem, [], timeout, output_stream)
        return last

    def _get_solutions(self, problem, timeout=None, output_stream=None):
        return self._run(problem, ["--anytime", "--each-plan"], timeout, output_stream)

    def _run(self, problem, options, timeout, output_stream):
        """Yields a result for each plan as it comes, and then the final one."""
        deadline = time.monotonic() + (math.inf if timeout is None else float(timeout))
        if (reason := _why_unsupported(problem)) is not None:
            message = LogMessage(LogLevel.ERROR, reason)
            yield PlanGenerationResult(Status.UNSUPPORTED_PROBLEM, None, self.name, log_messages=[message])
            return
        restated = _Restatement(problem)
        writer = PDDLWriter(restated.problem, rewrite_bool_assignments=True)
        with tempfile.TemporaryDirectory() as directory:
            domain_file, problem_file, statistics = (Path(directory, name) for name in ("d.pddl", "p.pddl", "json"))
            _write(writer, domain_file, problem_file)
            seconds = deadline - time.monotonic()
            if seconds <= 0:
                yield PlanGenerationResult(Status.TIMEOUT, None, self.name)
                return
            command = [*self._command, *options, domain_file, problem_file]
            command += ["--plan-file", "-", "--stats-json", statistics, "--log", "stdout"]
            if math.isfinite(seconds):
                command += ["--time-limit", str(seconds)]
            plan, latest, least_cost, steps, log = None, None, None, [], []
            with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8") as run:
                try:
                    for line in run.stdout:
                        log.append(line)
                        if output_stream is not None:
                            output_stream.write(line)
                        if step := STEP.fullmatch(line.strip()):
                            action, *objects = map(writer.get_item_named, step["names"].split())
                            start = Fraction(step["start"] or len(steps) * SEPARATION)
                            duration = Fraction(step["duration"]) if isinstance(action, DurativeAction) else None
                            steps.append(_Step(start, ActionInstance(action, objects), duration))
                        elif line.startswith("; cost ="):
                            (latest, cost), steps = _accept(problem, restated, steps), []
                            if latest is None:
                                log.append("The adapter dropped that plan: it breaks the rules of unified-planning.\n")
                            elif least_cost is None or cost < least_cost:
                                plan, least_cost = latest, cost
                                yield PlanGenerationResult(Status.INTERMEDIATE, plan, self.name)
                    run.wait()
                finally:
                    run.terminate()  # The caller may have stopped asking for plans.
            figures = json.loads(statistics.read_text()) if statistics.exists() else {}
        status = STATUS_BY_EXIT_CODE.get(run.returncode, Status.INTERNAL_ERROR)
        # A plan stands, even if the process was killed afterwards. Only --optimal reports a limit beside one.
        if plan is not None and status not in (Status.TIMEOUT, Status.MEMOUT):
            is_optimal = figures.get("optimal") and problem.quality_metrics and restated.keeps_proofs and plan is latest
            status = Status.SOLVED_OPTIMALLY if is_optimal else Status.SOLVED_SATISFICING
        elif (
            status == Status.SOLVED_SATISFICING  # but the library rejected each plan
            or (status == Status.UNSOLVABLE_PROVEN and not restated.keeps_proofs)
            or any(INCONCLUSIVE in line for line in log)
        ):
            status = Status.UNSOLVABLE_INCOMPLETELY
        metrics = {key: str(value) for key, value in figures.items()}
        failed = status in (Status.INTERNAL_ERROR, Status.UNSUPPORTED_PROBLEM)
        messages = [LogMessage(LogLevel.ERROR if failed else LogLevel.INFO, "".join(log))]
        yield PlanGenerationResult(status, plan, self.name, metrics=metrics, log_messages=messages)


class HighwaterOptimal(Highwater):
    """Searches until its plan is proved optimal. A result of any other status still has the best plan, if there is one."""

    def __init__(self, launcher="highwater", options=()):
        super().__init__(launcher, options)
        self._command.append("--optimal")

    @property
    def name(self):
        return "Highwater (optimal)"

    @staticmethod
    def supported_kind():
        """No plan with times is proved optimal."""
        return ProblemKind(FEATURES, version=LATEST_PROBLEM_KIND_VERSION)

    @staticmethod
    def supports(problem_kind):
        return Highwater.supports(problem_kind) and not _is_temporal(problem_kind)

    @staticmethod
    def satisfies(optimality_guarantee):
        return True


if __name__ == "__main__":
    outcome = Highwater().solve(PDDLReader().parse_problem(*sys.argv[1:]))
    print(outcome.status.name)
    print(outcome.plan)
