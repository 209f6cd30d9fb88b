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
)
from unified_planning.engines import PlanGenerationResultStatus as Status
from unified_planning.engines.compilers import BoundedTypesRemover
from unified_planning.engines.mixins import AnytimePlannerMixin, OneshotPlannerMixin
from unified_planning.io import PDDLReader, PDDLWriter
from unified_planning.io.pddl_writer import ConverterToPDDLString
from unified_planning.model import ProblemKind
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
        written, map_back = problem, lambda step: step
        if problem.kind.has_bounded_types():
            remover = BoundedTypesRemover()
            remover.skip_checks = True
            compiled = remover.compile(problem, CompilationKind.BOUNDED_TYPES_REMOVING)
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
            plan, steps, log = None, [], []
            with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8") as run:
                try:
                    for line in run.stdout:
                        log.append(line)
                        if output_stream is not None:
                            output_stream.write(line)
                        if line.startswith("("):
                            action, *objects = map(writer.get_item_named, line.strip("()\n").split())
                            steps.append(map_back(ActionInstance(action, objects)))
                        elif line.startswith("; cost ="):
                            plan, steps = SequentialPlan(steps, problem.environment), []
                            yield PlanGenerationResult(Status.INTERMEDIATE, plan, self.name)
                    run.wait()
                finally:
                    run.terminate()  # The caller may have stopped asking for plans.
            figures = json.loads(statistics.read_text()) if statistics.exists() else {}
        status = STATUS_BY_EXIT_CODE.get(run.returncode, Status.INTERNAL_ERROR)
        # A plan has been validated, even if the process was killed afterwards. Only --optimal reports a limit beside one.
        if plan is not None and status not in (Status.TIMEOUT, Status.MEMOUT):
            status = Status.SOLVED_SATISFICING
        if figures.get("optimal") and problem.quality_metrics:
            status = Status.SOLVED_OPTIMALLY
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
