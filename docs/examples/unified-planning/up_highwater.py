"""Highwater as an engine of unified-planning, for its one-shot and anytime modes.

    get_environment().factory.add_engine("highwater", "up_highwater", "Highwater")
    with OneshotPlanner(name="highwater") as planner:
        result = planner.solve(problem, timeout=30)

HighwaterOptimal is the engine for those who ask for an optimal plan. Run as a program, this solves the PDDL domain and problem that it is given.
"""

import json
import math
import shlex
import subprocess
import sys
import tempfile
import threading
import time
import warnings
from collections import defaultdict
from pathlib import Path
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
    ValidationResultStatus,
)
from unified_planning.engines import PlanGenerationResultStatus as Status
from unified_planning.engines.compilers import BoundedTypesRemover
from unified_planning.engines.mixins import AnytimePlannerMixin, OneshotPlannerMixin
from unified_planning.io import PDDLReader, PDDLWriter
from unified_planning.io.pddl_writer import ConverterToPDDLString
from unified_planning.model import Effect, ProblemKind
from unified_planning.model.problem_kind_versioning import LATEST_PROBLEM_KIND_VERSION
from unified_planning.plans import ActionInstance, SequentialPlan

FEATURES = """
    ACTION_BASED FLAT_TYPING HIERARCHICAL_TYPING
    NEGATIVE_CONDITIONS DISJUNCTIVE_CONDITIONS EQUALITIES EXISTENTIAL_CONDITIONS UNIVERSAL_CONDITIONS
    CONDITIONAL_EFFECTS FORALL_EFFECTS STATIC_FLUENTS_IN_BOOLEAN_ASSIGNMENTS FLUENTS_IN_BOOLEAN_ASSIGNMENTS
    PLAN_LENGTH ACTIONS_COST STATIC_FLUENTS_IN_ACTIONS_COST INT_NUMBERS_IN_ACTIONS_COST REAL_NUMBERS_IN_ACTIONS_COST
    FLUENTS_IN_ACTIONS_COST FINAL_VALUE MAKESPAN
    SIMPLE_NUMERIC_PLANNING GENERAL_NUMERIC_PLANNING INT_FLUENTS REAL_FLUENTS BOUNDED_TYPES UNDEFINED_INITIAL_NUMERIC
    INCREASE_EFFECTS DECREASE_EFFECTS STATIC_FLUENTS_IN_NUMERIC_ASSIGNMENTS FLUENTS_IN_NUMERIC_ASSIGNMENTS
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

_WRITING = threading.Lock()


def _exact_number(_converter, fraction):
    return str(fraction.numerator) if fraction.denominator == 1 else f"(/ {fraction.numerator} {fraction.denominator})"


def _truth_value(_converter, expression, args):
    return "(and)" if expression.is_true() else "(or)"


def _write(writer, domain_file, problem_file):
    """Left alone, the writer rounds a fraction to ten digits, and fails on a goal that is always true or false."""
    methods = {"convert_fraction": _exact_number, "walk_bool_constant": _truth_value}
    with _WRITING, mock.patch.multiple(ConverterToPDDLString, **methods):
        writer.write_domain(domain_file)
        writer.write_problem(problem_file)


class _Restatement:
    """A copy of a problem that means in PDDL what the original means in unified-planning. The two differ twice:

    - PDDL has a comparison with an undefined value be false. Here it spoils the plan, so the copy asks that it be defined.
      That can be too strict, since the library simplifies some comparisons away unread. So `keeps_proofs` becomes false.
    - PDDL forbids two assignments to one number in a step. Here they may agree, so the copy drops the second if they do.
      That can be too lenient, since the library compares some values by their text. So `keeps_plans` becomes false.
    """

    def __init__(self, problem):
        self.problem = problem.clone()
        self.keeps_proofs = self.keeps_plans = True
        self._make = problem.environment.expression_manager
        has_undefined = problem.kind.has_undefined_initial_numeric()
        self._partial = set(problem.fluents) - set(problem.fluents_defaults) if has_undefined else set()
        self._partial -= {fluent for fluent in self._partial if self._is_initialised(fluent)}
        for action in self.problem.actions:
            guards = self._guards_of_needs(action.preconditions)
            for effect in action.effects:
                guard = self._guard(effect.condition)
                if effect.fluent.type.is_bool_type():
                    guard = self._make.And(guard, self._make.Implies(effect.condition, self._guard(effect.value)))
                guards.append(self._make.Forall(guard, *effect.forall) if effect.forall else guard)
            self._require(guards, action.add_precondition)
            self._merge_assignments(action)
        self._require(self._guards_of_needs(problem.goals), self.problem.add_goal)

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


def _is_valid(problem, plan):
    validator = SequentialPlanValidator(environment=problem.environment)
    validator.skip_checks = True
    return validator.validate(problem, plan).status == ValidationResultStatus.VALID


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
        return ProblemKind(FEATURES, version=LATEST_PROBLEM_KIND_VERSION)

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
        if len(problem.quality_metrics) > 1:
            message = LogMessage(LogLevel.ERROR, "Highwater takes one metric at most")
            yield PlanGenerationResult(Status.UNSUPPORTED_PROBLEM, None, self.name, log_messages=[message])
            return
        restated = _Restatement(problem)
        written, map_back = restated.problem, lambda step: step
        if problem.kind.has_bounded_types():
            remover = BoundedTypesRemover()
            remover.skip_checks = True
            compiled = remover.compile(written, CompilationKind.BOUNDED_TYPES_REMOVING)
            written, map_back = compiled.problem, compiled.map_back_action_instance
        writer = PDDLWriter(written, rewrite_bool_assignments=True)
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
            plan, latest, steps, log = None, None, [], []
            with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8") as run:
                try:
                    for line in run.stdout:
                        log.append(line)
                        if output_stream is not None:
                            output_stream.write(line)
                        if line.startswith("("):
                            action, *objects = map(writer.get_item_named, line.strip("()\n").split())
                            step = map_back(ActionInstance(action, objects))
                            steps.append(ActionInstance(problem.action(step.action.name), step.actual_parameters))
                        elif line.startswith("; cost ="):
                            latest, steps = SequentialPlan(steps, problem.environment), []
                            if restated.keeps_plans or _is_valid(problem, latest):
                                plan = latest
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
    def satisfies(optimality_guarantee):
        return True


if __name__ == "__main__":
    outcome = Highwater().solve(PDDLReader().parse_problem(*sys.argv[1:]))
    print(outcome.status.name)
    print(outcome.plan)
