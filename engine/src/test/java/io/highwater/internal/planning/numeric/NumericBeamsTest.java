package io.highwater.internal.planning.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.highwater.internal.planning.classical.space.SmallTasks;
import io.highwater.internal.planning.grounding.GroundingProgress;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.Beams;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.bounded.ImprovementContext;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.search.run.WorkerThreads;
import io.highwater.internal.search.solver.SolverOptions;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

class NumericBeamsTest {
    /** A jump costs 100. A step costs one more than the position that it starts from, so ten steps cost 55. */
    private static final String TASK = """
            (define (domain d) (:requirements :numeric-fluents) (:functions (x) (bill))
              (:action jump :precondition (<= (x) 0) :effect (and (increase (x) 10) (increase (bill) 100)))
              (:action step :effect (and (increase (x) 1) (increase (bill) (+ (x) 1)))))
            (define (problem p) (:domain d) (:init (= (x) 0) (= (bill) 0))
              (:goal (>= (x) 10)) (:metric minimize (bill)))""";

    @Test
    void beamsAloneImproveAMetricWhoseCostsDependOnTheState() throws InputException {
        PlanningModel model = NumericModel.load(
                        PddlReader.parse(TASK, warning -> {}), SmallTasks.SCALAR_FF, new GroundingProgress(), 1)
                .model();
        IntList jump = IntList.of(0);
        assertEquals(List.of("jump"), model.validate(jump).steps());
        Improvement.Subject all = model.compile(new SolverOptions(null, true, true, Set.of(), true, 1, false, 0))
                .newImprovement(jump);
        Improvement.Subject beams = new Improvement.Subject() {
            @Override
            public IntList solution() {
                return jump;
            }

            @Override
            public long cost(IntList plan) {
                return all.cost(plan);
            }

            @Override
            public List<Job> methods(ImprovementContext context) {
                return all.methods(context).stream()
                        .filter(method -> method.getClass().getEnclosingClass() == Beams.class)
                        .toList();
            }
        };

        Environment environment = new Environment(1, 1, 50 * WorkClock.MILLISECOND, () -> false, Assertions::fail);
        List<Long> costs = new ArrayList<>();
        Improvement.newRun(
                        beams,
                        new Improvement.Options(1, 1 << 28, 0, environment, false),
                        plan -> costs.add(model.validate(plan).cost().ceiling()),
                        WorkerThreads.standard(1, worker -> {}))
                .run();
        assertEquals(List.of(55L, 55L), costs, "it is published when it is found, and again when a beam has proved it");
    }
}
