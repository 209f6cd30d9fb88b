"""Checks that the engine solves what its supports() takes. It needs unified-planning, and the launcher on the path.

    python3 check.py [-k PATTERN]
"""

import contextlib
import itertools
import math
import random
import unittest
from fractions import Fraction

from unified_planning.engines import PlanGenerationResultStatus as Status
from unified_planning.engines import OptimalityGuarantee, SequentialPlanValidator, ValidationResultStatus
from unified_planning.exceptions import UPConflictingEffectsException
from unified_planning.plans import ActionInstance, SequentialPlan
from unified_planning.shortcuts import (
    And,
    Equals,
    Exists,
    Forall,
    Implies,
    InstantaneousAction,
    IntType,
    MaximizeExpressionOnFinalState,
    MinimizeActionCosts,
    MinimizeSequentialPlanLength,
    Not,
    Object,
    OneshotPlanner,
    Or,
    Problem,
    RealType,
    UserType,
    Variable,
    get_environment,
)
from unified_planning.test.examples import get_example_problems
from up_highwater import Highwater, HighwaterOptimal

SOLVED = (Status.SOLVED_SATISFICING, Status.SOLVED_OPTIMALLY)


def counter(kind, start, step, goal):
    """A problem whose one action adds the step to a number."""
    problem = Problem("counter")
    number = problem.add_fluent("x", kind, default_initial_value=start)
    add = InstantaneousAction("add")
    add.add_increase_effect(number, step)
    problem.add_action(add)
    problem.add_goal(goal if isinstance(goal, bool) else Equals(number, goal))
    return problem


def two_ways(direct_cost, leg_cost):
    """A problem that is solved by one direct step, or by two legs."""
    problem = Problem("ways")
    halfway, there = (problem.add_fluent(name, default_initial_value=False) for name in ("halfway", "there"))
    direct, first, second = map(InstantaneousAction, ("direct", "first", "second"))
    for action, effect in ((direct, there), (first, halfway), (second, there)):
        action.add_precondition(~effect())
        action.add_effect(effect, True)
    second.add_precondition(halfway)
    problem.add_actions([direct, first, second])
    problem.add_goal(there)
    problem.add_quality_metric(MinimizeActionCosts({direct: direct_cost}, default=leg_cost))
    return problem


def battery_lights(count):
    """A problem whose first plan is easy, and whose proof needs 2^count states: each switch takes a new charge."""
    problem = Problem("lights")
    charged = problem.add_fluent("charged", default_initial_value=False)
    charge = InstantaneousAction("charge")
    charge.add_effect(charged, True)
    problem.add_action(charge)
    for light in range(count):
        lit = problem.add_fluent(f"lit{light}", default_initial_value=False)
        switch = InstantaneousAction(f"switch{light}")
        switch.add_precondition(charged)
        switch.add_effect(lit, True)
        switch.add_effect(charged, False)
        problem.add_action(switch)
        problem.add_goal(lit)
    problem.add_quality_metric(MinimizeSequentialPlanLength())
    return problem


def random_problem(seed):
    """A problem of two steps at most, in which values may be undefined and assignments may meet."""
    pick = random.Random(seed).choice
    problem, thing = Problem("random"), UserType("thing")
    things = [Object(name, thing) for name in "ab"]
    problem.add_objects(things)
    size, steps = problem.add_fluent("size", IntType(), of=thing), problem.add_fluent("steps", IntType(), default_initial_value=0)
    marked = problem.add_fluent("marked", default_initial_value=False, of=thing)
    for each in pick([things, things[:1], things[1:]]):
        problem.set_initial_value(size(each), pick([0, 1]))
    variable = Variable("v", thing)

    def condition(terms, depth):
        if depth == 0:
            return pick([marked(pick(terms)), Not(marked(pick(terms))), size(pick(terms)) >= pick([0, 1, 2])])
        first, second = condition(terms, depth - 1), condition(terms, depth - 1)
        body = condition([variable], 0)
        return pick([first, Not(first), And(first, second), Or(first, second), Implies(first, second), Exists(body, variable), Forall(body, variable)])

    for name in ("first", "second"):
        action = InstantaneousAction(name, x=thing, y=thing)
        terms = action.parameters
        action.add_precondition(And(steps < 2, pick([True, condition(terms, 1)])))
        action.add_increase_effect(steps, 1)
        action.add_effect(marked(terms[0]), True, pick([True, True, condition(terms, 1)]))
        for _ in range(2):
            value = pick([1, 2, 2, size(pick(terms))])
            when, forall = pick([(True, ()), (condition(terms, 0), ()), (condition([variable], 0), [variable])])
            with contextlib.suppress(UPConflictingEffectsException):
                action.add_effect(size(pick(terms)), value, when, forall)
        problem.add_action(action)
    problem.add_goal(And(marked(things[0]), condition(things, 1)))
    return problem


def is_valid(problem, plan):
    validator = SequentialPlanValidator()
    validator.skip_checks = True
    return validator.validate(problem, plan).status == ValidationResultStatus.VALID


def has_short_plan(problem):
    pairs = list(itertools.product(problem.all_objects, repeat=2))
    steps = [ActionInstance(action, pair) for action in problem.actions for pair in pairs]
    plans = itertools.chain(itertools.product(steps, repeat=1), itertools.product(steps, repeat=2))
    return any(is_valid(problem, SequentialPlan(list(plan))) for plan in plans)


class Check(unittest.TestCase):
    engine = Highwater(options="--threads 1")

    def assert_solves(self, problem, result=None):
        """Returns the plan's length."""
        result = result or self.engine.solve(problem, timeout=60)
        self.assertIn(result.status, SOLVED, result.log_messages)
        self.assertTrue(is_valid(problem, result.plan), result.plan)
        return len(result.plan.actions)

    def test_examples(self):
        for name, example in get_example_problems().items():
            if self.engine.supports(example.problem.kind):
                with self.subTest(name):
                    if example.solvable:
                        self.assert_solves(example.problem)
                    else:
                        status = self.engine.solve(example.problem, timeout=5).status
                        self.assertIn(status, (Status.UNSOLVABLE_PROVEN, Status.TIMEOUT))

    def test_timeouts(self):
        problem = two_ways(1, 1)
        for timeout in (0, -1, 1e-9):
            self.assertEqual(Status.TIMEOUT, self.engine.solve(problem, timeout=timeout).status)
            self.assertEqual([Status.TIMEOUT], [each.status for each in self.engine.get_solutions(problem, timeout)])
        for timeout in (math.inf, Fraction(121, 2)):
            self.assert_solves(problem, self.engine.solve(problem, timeout=timeout))

    def test_fractional_costs(self):
        for direct, leg in ((Fraction(5, 2), Fraction(9, 8)), (1, Fraction(1, 3)), (Fraction(1, 10**5), Fraction(1, 10**6))):
            problem = two_ways(direct, leg)
            *_, last = self.engine.get_solutions(problem, timeout=60)
            self.assertEqual(2, self.assert_solves(problem, last))

    def test_negative_costs(self):
        self.assert_solves(two_ways(-1, 1))

    def test_exact_numbers(self):
        self.assertEqual(2, self.assert_solves(counter(RealType(), Fraction(1, 3), Fraction(1, 3), 1)))
        self.assertEqual(3, self.assert_solves(counter(RealType(), 0, Fraction(-1, 10), Fraction(-3, 10))))

    def test_bounds(self):
        self.assertEqual(3, self.assert_solves(counter(IntType(0, 3), 0, 1, 3)))
        self.assertEqual(Status.UNSOLVABLE_PROVEN, self.engine.solve(counter(IntType(0, 3), 0, 2, 3), timeout=60).status)

    def test_constant_goals(self):
        self.assertEqual(0, self.assert_solves(counter(IntType(), 0, 1, True)))
        self.assertEqual(Status.UNSOLVABLE_PROVEN, self.engine.solve(counter(IntType(), 0, 1, False), timeout=60).status)

    def test_a_maximised_value(self):
        problem = counter(IntType(0, 3), 0, 1, True)
        problem.add_quality_metric(MaximizeExpressionOnFinalState(problem.fluent("x")()))
        *_, last = self.engine.get_solutions(problem, timeout=10)
        self.assertEqual(3, self.assert_solves(problem, last))

    def test_the_guarantee_picks_the_optimal_engine(self):
        factory = get_environment().factory
        factory.add_engine("highwater", "up_highwater", "Highwater")
        factory.add_engine("highwater-opt", "up_highwater", "HighwaterOptimal")
        factory.preference_list = ["highwater", "highwater-opt"]
        problem = two_ways(5, 2)
        with OneshotPlanner(problem_kind=problem.kind, optimality_guarantee=OptimalityGuarantee.SOLVED_OPTIMALLY) as planner:
            result = planner.solve(problem, timeout=60)
        self.assertEqual(Status.SOLVED_OPTIMALLY, result.status)
        self.assertEqual(2, self.assert_solves(problem, result))

    def test_a_limit_leaves_the_best_plan(self):
        result = HighwaterOptimal(options="--threads 1 --work-limit 0.2").solve(battery_lights(40))
        self.assertEqual(Status.TIMEOUT, result.status)
        self.assertEqual(80, len(result.plan.actions))

    def test_a_plan_that_cannot_be_proved_is_not_called_optimal(self):
        problem = counter(RealType(), 0, 1, True)
        problem.add_quality_metric(MaximizeExpressionOnFinalState(problem.fluent("x")()))
        result = HighwaterOptimal(options="--threads 1 --work-limit 0.2").solve(problem)
        self.assertIn(result.status, (Status.SOLVED_SATISFICING, Status.TIMEOUT))
        self.assertIsNotNone(result.plan)

    def test_two_assignments_may_agree(self):
        for second, status in ((5, Status.SOLVED_SATISFICING), (6, Status.UNSOLVABLE_PROVEN)):
            problem = Problem("twice")
            number = problem.add_fluent("x", IntType(), default_initial_value=0)
            assign = InstantaneousAction("assign")
            assign.add_effect(number, 5, number >= 0)
            assign.add_effect(number, second, number <= 0)
            problem.add_action(assign)
            problem.add_goal(number >= 5)
            self.assertEqual(status, self.engine.solve(problem, timeout=60).status)

    def test_an_undefined_value_is_set_before_it_is_read(self):
        problem = counter(IntType(), 0, 1, 1)
        late = problem.add_fluent("late", IntType())
        problem.action("add").add_precondition(Or(late > 3, problem.fluent("x") < 1))
        self.assertEqual(Status.UNSOLVABLE_INCOMPLETELY, self.engine.solve(problem, timeout=60).status)
        define = InstantaneousAction("define")
        define.add_effect(late, 0)
        problem.add_action(define)
        self.assertEqual(2, self.assert_solves(problem))

    def test_rounding_leaves_no_proof(self):
        problem = counter(RealType(), 1, 0, 0)
        problem.action("add").clear_effects()
        problem.action("add").add_effect(problem.fluent("x"), problem.fluent("x") / 3 + 1)
        self.assertEqual(Status.UNSOLVABLE_INCOMPLETELY, self.engine.solve(problem, timeout=60).status)

    def test_answers_agree_with_the_validator(self):
        for seed in range(100):
            with self.subTest(seed):
                problem = random_problem(seed)
                result = self.engine.solve(problem, timeout=60)
                if result.status == Status.UNSOLVABLE_PROVEN:
                    self.assertFalse(has_short_plan(problem))
                elif result.status != Status.UNSOLVABLE_INCOMPLETELY:
                    self.assert_solves(problem, result)

    def test_two_metrics(self):
        problem = two_ways(1, 1)
        problem.add_quality_metric(MinimizeSequentialPlanLength())
        self.assertEqual(Status.UNSUPPORTED_PROBLEM, self.engine.solve(problem).status)


if __name__ == "__main__":
    unittest.main()
