"""Checks that the engine solves what its supports() takes. It needs unified-planning, and the launcher on the path.

    python3 check.py [-k PATTERN]
"""

import contextlib
import itertools
import math
import random
import unittest
from fractions import Fraction
from pathlib import Path

from unified_planning.engines import PlanGenerationResultStatus as Status
from unified_planning.engines import OptimalityGuarantee, SequentialPlanValidator, TimeTriggeredPlanValidator, ValidationResultStatus
from unified_planning.exceptions import UPConflictingEffectsException
from unified_planning.io import UPPDDLReader
from unified_planning.plans import ActionInstance, SequentialPlan, TimeTriggeredPlan
from unified_planning.shortcuts import (
    And,
    ClosedTimeInterval,
    DurativeAction,
    EndTiming,
    Equals,
    Exists,
    Forall,
    GlobalStartTiming,
    Implies,
    InstantaneousAction,
    IntType,
    LeftOpenTimeInterval,
    MaximizeExpressionOnFinalState,
    MinimizeActionCosts,
    MinimizeMakespan,
    MinimizeSequentialPlanLength,
    Not,
    Object,
    OneshotPlanner,
    OpenTimeInterval,
    Or,
    Problem,
    RealType,
    RightOpenTimeInterval,
    StartTiming,
    UserType,
    Variable,
    get_environment,
)
from unified_planning.test.examples import get_example_problems
from up_highwater import Highwater, HighwaterOptimal

SOLVED = (Status.SOLVED_SATISFICING, Status.SOLVED_OPTIMALLY)
START, END = StartTiming(), EndTiming()
INTERVALS = [kind(START, END) for kind in (OpenTimeInterval, LeftOpenTimeInterval, RightOpenTimeInterval, ClosedTimeInterval)]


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


def add_job(problem, name, duration):
    """Adds a durative action that the goal needs once."""
    done = problem.add_fluent(f"{name}_done", default_initial_value=False)
    job = DurativeAction(name)
    job.set_fixed_duration(duration)
    job.add_effect(END, done, True)
    problem.add_action(job)
    problem.add_goal(done)
    return job


def relay(*durations):
    """A problem whose jobs follow one another."""
    problem = Problem("relay")
    for index, duration in enumerate(durations):
        job = add_job(problem, f"job{index}", duration)
        if index > 0:
            job.add_condition(START, problem.fluent(f"job{index - 1}_done"))
    return problem


def add_window(problem, opens, closes, interval):
    """Lets all actions run only between two times."""
    is_open = problem.add_fluent("is_open", default_initial_value=False)
    problem.add_timed_effect(GlobalStartTiming(opens), is_open, True)
    problem.add_timed_effect(GlobalStartTiming(closes), is_open, False)
    for action in problem.actions:
        action.add_condition(interval, is_open)
    return problem


def timed_counter(kind, goal):
    """A problem whose one durative action adds 1 to a number."""
    problem = relay(2)
    number = problem.add_fluent("x", kind, default_initial_value=0)
    problem.action("job0").add_increase_effect(END, number, 1)
    problem.add_goal(Equals(number, goal))
    return problem


def random_temporal_problem(seed):
    """A problem of three jobs with awkward durations, which read and change the same facts."""
    pick = random.Random(seed).choice
    problem = Problem("random")
    facts = [problem.add_fluent(name, default_initial_value=pick([True, True, False]))() for name in "pqr"]
    for name in "abc":
        least = pick([1, 2, Fraction(1, 3), Fraction(20, 7)])
        job = add_job(problem, name, least)
        if pick([True, False]):
            pick([job.set_open_duration_interval, job.set_closed_duration_interval])(least, least + 1)
        job.add_condition(pick([START, END, *INTERVALS]), pick([pick(facts), Not(pick(facts)), Or(pick(facts), pick(facts))]))
        for timing in (START, END):
            job.add_effect(timing, pick(facts), pick([True, True, False, Not(pick(facts))]), pick([True, True, pick(facts)]))
    if pick([True, False]):
        problem.add_timed_effect(GlobalStartTiming(pick([0, 1, Fraction(7, 3)])), pick(facts), pick([True, False]))
    problem.epsilon = pick([None, None, Fraction(1, 100), Fraction(1, 4)])
    return problem


def overlaps_itself(plan):
    return any(
        first.is_semantically_equivalent(second) and later < start + (duration or 0)
        for (start, first, duration), (later, second, _) in itertools.combinations(plan.timed_actions, 2)
    )


def makespan(plan):
    return max(start + (duration or 0) for start, _, duration in plan.timed_actions)


def is_valid(problem, plan):
    is_timed = isinstance(plan, TimeTriggeredPlan)
    # The validator looks at neither of these.
    if is_timed and overlaps_itself(plan) and not problem.self_overlapping:
        return False
    if is_timed and (plan.extract_epsilon(problem) or math.inf) < (problem.epsilon or 0):
        return False
    validator = TimeTriggeredPlanValidator() if is_timed else SequentialPlanValidator()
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
        return len(result.plan.timed_actions if isinstance(result.plan, TimeTriggeredPlan) else result.plan.actions)

    def test_examples(self):
        for name, example in get_example_problems().items():
            if self.engine.supports(example.problem.kind):
                with self.subTest(name):
                    timed = itertools.chain(*example.problem.timed_effects.values())
                    if not all(effect.value.is_bool_constant() for effect in timed):  # No kind tells these apart.
                        self.assertEqual(Status.UNSUPPORTED_PROBLEM, self.engine.solve(example.problem).status)
                    elif example.solvable:
                        self.assert_solves(example.problem)
                    else:
                        status = self.engine.solve(example.problem, timeout=5).status
                        is_temporal = example.problem.kind.has_continuous_time()
                        no_plan = Status.UNSOLVABLE_INCOMPLETELY if is_temporal else Status.UNSOLVABLE_PROVEN
                        self.assertIn(status, (no_plan, Status.TIMEOUT))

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

    def test_a_restated_action_keeps_its_cost(self):
        problem = two_ways(1, 1)
        direct, number = problem.action("direct"), problem.add_fluent("x", IntType(), default_initial_value=0)
        direct.add_effect(number, 5, number >= 0)
        direct.add_effect(number, 5, number <= 0)
        problem.clear_quality_metrics()
        problem.add_quality_metric(MinimizeActionCosts({direct: 5}, default=1))
        self.assertEqual(2, self.assert_solves(problem, HighwaterOptimal().solve(problem, timeout=60)))


class TemporalCheck(unittest.TestCase):
    engine = Check.engine

    def plan(self, problem):
        self.assertTrue(self.engine.supports(problem.kind))
        result = self.engine.solve(problem, timeout=60)
        self.assertEqual(Status.SOLVED_SATISFICING, result.status, result.log_messages)
        self.assertIsInstance(result.plan, TimeTriggeredPlan)
        self.assertTrue(is_valid(problem, result.plan), result.plan)
        return result.plan

    def assert_gives_up(self, problem):
        result = self.engine.solve(problem, timeout=60)
        self.assertEqual((Status.UNSOLVABLE_INCOMPLETELY, None), (result.status, result.plan), result.log_messages)

    def test_durations_are_exact(self):
        durations = [Fraction(1, 3), Fraction(20, 3), Fraction(1, 10**5), 0, Fraction(5, 2)]
        self.assertEqual(durations, [duration for *_, duration in self.plan(relay(*durations)).timed_actions])

    def test_a_duration_is_read_at_the_start(self):
        problem = timed_counter(IntType(), 3)
        problem.action("job0").set_fixed_duration((problem.fluent("x") + Fraction(1, 2)) / 7)
        self.assertEqual([Fraction(each, 14) for each in (1, 3, 5)], [duration for *_, duration in self.plan(problem).timed_actions])

    def test_bounds_on_durations(self):
        for kind in ("closed", "open", "left_open", "right_open"):
            for bounds in ((0, 1), (2, 3), (1, Fraction(10001, 10000))):
                with self.subTest(kind=kind, bounds=bounds):
                    problem = relay(1, 1)
                    getattr(problem.action("job0"), f"set_{kind}_duration_interval")(*bounds)
                    self.plan(problem)

    def test_only_an_open_interval_fits_a_window_exactly(self):
        self.assertEqual(5, makespan(self.plan(add_window(relay(3), 2, 5, INTERVALS[0]))))
        self.assertIsNone(self.engine.solve(add_window(relay(3), 2, 5, INTERVALS[-1]), timeout=60).plan)
        for interval in INTERVALS:
            self.plan(add_window(relay(3), Fraction(1, 3), Fraction(7, 2), interval))

    def test_a_timed_effect_at_zero(self):
        self.plan(add_window(relay(1), 0, 5, START))

    def test_timed_effects_without_durative_actions(self):
        problem = counter(IntType(0, 3), 0, 1, 2)
        is_open = problem.add_fluent("is_open", default_initial_value=False)
        problem.add_timed_effect(GlobalStartTiming(4), is_open, True)
        problem.action("add").add_precondition(is_open)
        self.assertEqual([None, None], [duration for *_, duration in self.plan(problem).timed_actions])

    def test_a_late_timed_effect_counts_for_the_goal(self):
        problem = relay(1)
        problem.add_timed_effect(GlobalStartTiming(10), problem.fluent("job0_done"), False)
        self.assertGreater(makespan(self.plan(problem)), 10)

    def test_other_timed_effects_are_refused(self):
        numeric, conditional = timed_counter(IntType(), 1), relay(1, 1)
        numeric.add_timed_effect(GlobalStartTiming(1), numeric.fluent("x"), 1)
        conditional.add_timed_effect(GlobalStartTiming(1), conditional.fluent("job0_done"), True, conditional.fluent("job1_done"))
        for problem in (numeric, conditional):
            self.assertEqual(Status.UNSUPPORTED_PROBLEM, self.engine.solve(problem).status)

    def test_other_kinds_are_refused(self):
        discrete, intermediate, timed_goal = relay(2), relay(2), relay(2)
        discrete.discrete_time = True
        intermediate.action("job0").add_effect(StartTiming(1), intermediate.fluent("job0_done"), False)
        timed_goal.add_timed_goal(GlobalStartTiming(5), timed_goal.fluent("job0_done"))
        for problem in (discrete, intermediate, timed_goal):
            self.assertFalse(self.engine.supports(problem.kind))
        self.assertFalse(HighwaterOptimal.supports(relay(2).kind))

    def test_self_overlap(self):
        for may_overlap in (False, True):
            problem = timed_counter(IntType(), 3)
            problem.self_overlapping = may_overlap
            self.assertEqual(may_overlap, overlaps_itself(self.plan(problem)))

    def test_bounded_numbers(self):
        self.plan(add_window(timed_counter(IntType(0, 3), 3), 1, 20, START))
        self.assert_gives_up(timed_counter(IntType(0, 3), 4))

    def test_an_undefined_value_is_set_before_it_is_read(self):
        problem = relay(1)
        late = problem.add_fluent("late", IntType())
        problem.action("job0").add_condition(START, Or(late > 3, Not(problem.fluent("job0_done"))))
        add_job(problem, "define", 5).add_effect(END, late, 0)
        self.assertGreater(makespan(self.plan(problem)), 6)

    def test_epsilon(self):
        for epsilon in (Fraction(1, 10**6), Fraction(1, 100), Fraction(1, 2)):
            problem = relay(1, 2, 1)
            add_job(problem, "aside", Fraction(11, 10))
            problem.epsilon = epsilon
            self.plan(problem)
        problem.epsilon = 2
        self.assert_gives_up(problem)

    def test_two_events_do_not_set_one_fact_at_once(self):
        problem = Problem("both")
        noisy = problem.add_fluent("noisy", default_initial_value=False)
        for name in "ab":
            add_job(problem, name, 1).add_effect(END, noisy, True)
        self.plan(problem)

    def test_events_that_pddl_keeps_apart_leave_no_proof(self):
        problem = Problem("swap")
        first, second = (problem.add_fluent(name, default_initial_value=True) for name in "pq")
        for name, needed, taken in (("a", first, second), ("b", second, first)):
            job = add_job(problem, name, 1)
            job.add_condition(START, needed)
            job.add_effect(START, taken, False)
        self.assertTrue(is_valid(problem, TimeTriggeredPlan([(Fraction(0), job(), Fraction(1)) for job in problem.actions])))
        self.assert_gives_up(problem)

    def test_costs(self):
        problem = relay(1)
        slow = DurativeAction("slow")
        slow.set_fixed_duration(9)
        slow.add_effect(END, problem.fluent("job0_done"), True)
        problem.add_action(slow)
        problem.add_quality_metric(MinimizeActionCosts({slow: 1}, default=5))
        *_, last = self.engine.get_solutions(problem, timeout=5)
        self.assertEqual((Status.SOLVED_SATISFICING, 9), (last.status, makespan(last.plan)))

    def test_the_kitchen_gets_ever_shorter_plans(self):
        kitchen = Path(__file__).resolve().parents[1] / "kitchen"
        problem = UPPDDLReader().parse_problem(kitchen / "domain.pddl", kitchen / "problem.pddl")
        problem.clear_quality_metrics()
        problem.add_quality_metric(MinimizeMakespan())
        *found, last = self.engine.get_solutions(problem, timeout=10)
        self.assertEqual((Status.SOLVED_SATISFICING, found[-1].plan), (last.status, last.plan))
        self.assertTrue(all(is_valid(problem, each.plan) for each in found))
        makespans = [makespan(each.plan) for each in found]
        self.assertEqual(sorted(set(makespans), reverse=True), makespans)

    def test_answers_agree_with_the_validator(self):
        for seed in range(60):
            with self.subTest(seed):
                problem = random_temporal_problem(seed)
                result = self.engine.solve(problem, timeout=5)
                if result.status not in (Status.UNSOLVABLE_INCOMPLETELY, Status.TIMEOUT):
                    self.assertEqual(Status.SOLVED_SATISFICING, result.status, result.log_messages)
                    self.assertTrue(is_valid(problem, result.plan), result.plan)


if __name__ == "__main__":
    unittest.main()
