#! /usr/bin/env python3
"""A Downward Lab experiment that runs Highwater, and reads its output with Lab's own parsers.

DOWNWARD_BENCHMARKS names a directory with a folder for each domain, and the launcher must be on the path:

    DOWNWARD_BENCHMARKS=~/benchmarks python3 experiment.py --all
"""

import os
import subprocess

from downward import suites
from downward.parsers.anytime_search_parser import AnytimeSearchParser
from downward.parsers.exitcode_parser import ExitcodeParser
from downward.parsers.single_search_parser import SingleSearchParser
from downward.reports.absolute import AbsoluteReport
from lab.environments import LocalEnvironment
from lab.experiment import Experiment
from lab.parser import Parser

BENCHMARKS = os.environ["DOWNWARD_BENCHMARKS"]
SECONDS = int(os.environ.get("TIME_LIMIT", 1800))
MEGABYTES = int(os.environ.get("MEMORY_LIMIT", 3584))
ANYTIME = os.environ.get("ANYTIME", "") not in ("", "0")

# Lab limits the CPU time of all threads together, so one thread is the fair setting.
COMMON = ["--threads", "1", "--log", "stdout"]
ALGORITHMS = {"anytime": ["--anytime"]} if ANYTIME else {"agile": [], "gbfs": ["--search", "gbfs"]}


class Report(AbsoluteReport):
    INFO_ATTRIBUTES = ["limit_search_time", "limit_search_memory"]
    ERROR_ATTRIBUTES = ["domain", "problem", "algorithm", "error", "unexplained_errors"]


def drop_unfinished_figures(content, properties):
    """Unlike Fast Downward, Highwater prints its figures at a limit too. Lab's means must leave such runs out."""
    if not properties.get("coverage") and not properties.get("unsolvable"):
        for name in "expansions evaluated evaluations generated dead_ends search_time total_time memory".split():
            properties.pop(name, None)


cleaner = Parser()
cleaner.add_function(drop_unfinished_figures)

experiment = Experiment(environment=LocalEnvironment(processes=1))
experiment.add_parser(ExitcodeParser())
experiment.add_parser(AnytimeSearchParser() if ANYTIME else SingleSearchParser())
experiment.add_parser(cleaner)

domains = sorted(entry.name for entry in os.scandir(BENCHMARKS) if entry.is_dir() and entry.name[0] != ".")
for task in suites.build_suite(BENCHMARKS, domains):
    for algorithm, options in ALGORITHMS.items():
        run = experiment.add_run()
        run.add_resource("domain", task.domain_file, symlink=True)
        run.add_resource("problem", task.problem_file, symlink=True)
        # ExitcodeParser looks for a command of this name.
        run.add_command(
            "planner",
            ["highwater", "solve", "{domain}", "{problem}", *COMMON, *options],
            time_limit=SECONDS,
            memory_limit=MEGABYTES,
        )
        properties = {
            "id": [algorithm, task.domain, task.problem],
            "algorithm": algorithm,
            "domain": task.domain,
            "problem": task.problem,
            "limit_search_time": SECONDS,
            "limit_search_memory": MEGABYTES,
        }
        for name, value in properties.items():
            run.set_property(name, value)

# The launcher's first run builds the program and its start-up cache. That must not fall into a limited run.
experiment.add_step("prepare", subprocess.check_call, ["highwater", "--version"])
experiment.add_step("build", experiment.build)
experiment.add_step("start", experiment.start_runs)
experiment.add_step("parse", experiment.parse)
experiment.add_fetcher(name="fetch")
attributes = ["coverage", "cost", "error", "unsolvable"]
if not ANYTIME:
    attributes += ["initial_h_value", "expansions", "evaluations", "score_evaluations", "total_time", "memory"]
experiment.add_report(Report(attributes=attributes), outfile="report.html")
experiment.run_steps()
