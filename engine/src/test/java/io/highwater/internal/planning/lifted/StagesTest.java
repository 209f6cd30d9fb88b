package io.highwater.internal.planning.lifted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import io.highwater.internal.planning.classical.ClassicalModel;
import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.lifted.heuristics.Program;
import io.highwater.internal.planning.lifted.space.Breadth;
import io.highwater.internal.planning.lifted.space.Universe;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.run.SearchOutcome;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class StagesTest {
    private static final String DOMAIN = """
            (define (domain hops) (:predicates (at ?x) (stop ?x))
            (:action hop :parameters (?x ?y) :precondition (and (at ?x) (stop ?y)) :effect (and (not (at ?x)) (at ?y))))
            """;
    private static final HeuristicOptions FF =
            new HeuristicOptions(HeuristicKind.FF, false, KernelChoice.SCALAR, warning -> {});

    /** From the first stop to the last, with a hop between any two. */
    private static SchemaTask hops(int stops) throws InputException {
        StringBuilder objects = new StringBuilder();
        StringBuilder init = new StringBuilder();
        for (int stop = 0; stop < stops; stop++) {
            objects.append(" s" + stop);
            init.append("(stop s" + stop + ")");
        }
        String problem = "(define (problem p) (:domain hops) (:objects" + objects + ") (:init (at s0)" + init
                + ") (:goal (at s" + (stops - 1) + ")))";
        return new SchemaTask(PddlReader.parse(DOMAIN, problem, warning -> {}));
    }

    private static int operatorsAtTheStart(PlanningModel model) {
        Problem problem = ((LiftedModel) model).problem();
        return problem.newOperatorSpace(new WorkClock()).countApplicable(problem.initialState(), new IntArrayList());
    }

    @Test
    void aPlanThatTouchesFewObjectsIsSoughtInAPartOfTheTask() throws InputException {
        assertInstanceOf(
                PartialModel.class,
                new Stages(new Program(new Universe(hops(100))), FF, WorkClock.NEVER, null).first());
        assertInstanceOf(
                LiftedModel.class, new Stages(new Program(new Universe(hops(4))), FF, WorkClock.NEVER, null).first());
    }

    @Test
    void anExhaustedSearchWidensUntilItLeavesNothingOut() throws InputException {
        PlanningModel model = new Stages(new Program(new Universe(hops(3000))), FF, WorkClock.NEVER, null).lifted();
        assertEquals(3, operatorsAtTheStart(model));
        model = model.next(SearchOutcome.EXHAUSTED, 0);
        assertEquals(2048, operatorsAtTheStart(model));
        model = model.next(SearchOutcome.EXHAUSTED, 0);
        assertEquals(3000, operatorsAtTheStart(model));
        assertNull(model.next(SearchOutcome.EXHAUSTED, 0));
    }

    @Test
    void theWholeTaskIsGroundOnceTheLiftedSearchHasUsedItsWork() throws InputException {
        SchemaTask task = hops(4);
        PlanningModel whole = new ClassicalModel(Grounder.ground(task.lifted(), warning -> {}), task.lifted(), FF);
        PlanningModel lifted = new Stages(new Program(new Universe(task)), FF, 1000, () -> whole).lifted();
        assertEquals(1000, lifted.workLimit());
        assertSame(whole, lifted.next(SearchOutcome.OUT_OF_TIME, 1000));
    }

    @Test
    void aDetourIsCutShortByAnOperatorThatThePlanLacks() throws InputException {
        Program program = new Program(new Universe(hops(4)));
        LiftedModel model = new LiftedModel(null, program, Breadth.first(program.universe), WorkClock.NEVER);
        IntArrayList detour = new IntArrayList();
        for (int stop = 0; stop < 3; stop++) {
            detour.add(program.universe.operatorNumber(0, new int[] {stop, stop + 1}));
        }
        IntList shorter = model.shorten(detour, new WorkClock(), plan -> {});
        assertEquals(List.of("hop s0 s3"), model.validate(shorter).steps());
    }
}
