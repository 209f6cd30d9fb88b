package io.highwater.internal.planning.classical.heuristics.additive;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.Techniques;
import io.highwater.internal.planning.classical.heuristics.relaxation.CostType;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;

/** Each way to speed up h_add at least halves the ints that it reads, on the kind of task that it is there for. */
class ExplorationWorkTest {
    /** Too few states for repair to be tried, and enough for the states before that to count little. */
    private static final int FEW_STATES = 20;

    private static final int MANY_STATES = 10_000;

    private static final int OBJECTS = 40;

    @Test
    void dormantFactsSpareThePortsWhereNoCarNeedsToGo() throws Exception {
        assertHalves(Technique.DORMANT_FACTS, ferry(), FEW_STATES);
    }

    @Test
    void watchedOperandsSpareTheTermsWithADormantFact() throws Exception {
        assertHalves(Technique.WATCHED_OPERANDS, ferry(), FEW_STATES);
    }

    @Test
    void regionsStopEachBoxAtItsOwnGoal() throws Exception {
        assertHalves(Technique.REGIONS, corridor(), FEW_STATES);
    }

    @Test
    void repairSparesTheCostsThatAStepLeavesAlone() throws Exception {
        assertHalves(Technique.REPAIR, ferry(), MANY_STATES);
    }

    /** From one state to the next, one object moves by one place. */
    private static void assertHalves(Technique technique, SasTask task, int states) throws Exception {
        Callable<Long> work = () -> {
            AdditiveCosts costs = new AdditiveCosts(new Relaxation(task, CostType.REAL, 1));
            int[] facts = task.initialFacts().toIntArray();
            for (int state = 0; state < states; state++) {
                facts[1 + state % OBJECTS] += state / OBJECTS % 2 == 0 ? 1 : -1;
                costs.of(facts);
            }
            return costs.work();
        };
        long with = work.call();
        long without = Techniques.without(technique, work);
        assertTrue(2 * with <= without, with + " with " + technique + ", and " + without + " without");
    }

    /** A ferry takes cars from the first port to the last. A car's last value means that it is on board. */
    private static SasTask ferry() {
        int ports = 80;
        Line line = new Line(ports + 1);
        for (int car = 1; car <= OBJECTS; car++) {
            int onBoard = line.fact(car, ports);
            for (int port = 0; port < ports; port++) {
                line.add(line.fact(car, port), port, onBoard);
                line.add(onBoard, port, line.fact(car, port));
            }
            line.place(car, 0, ports - 1);
        }
        return line.build();
    }

    /** A robot pushes boxes either way. One has to go to the far end, and the others only a few places. */
    private static SasTask corridor() {
        int places = 300;
        Line line = new Line(places);
        for (int box = 1; box <= OBJECTS; box++) {
            for (int place = 1; place < places - 1; place++) {
                line.add(line.fact(box, place), place - 1, line.fact(box, place + 1));
                line.add(line.fact(box, place), place + 1, line.fact(box, place - 1));
            }
            line.place(box, box, box == 1 ? places - 1 : box + 4);
        }
        return line.build();
    }

    /** Builds a task of one vehicle, which is variable 0 and goes along a line of places, and of objects that it moves. */
    private static final class Line {
        private final Variables variables;
        private final Operators.Builder operators = new Operators.Builder();
        private final IntList initial = IntArrayList.of(0);
        private final IntList goal = new IntArrayList();

        Line(int places) {
            variables = new Variables(Collections.nCopies(
                    1 + OBJECTS, new Variable("v", Variables.PRIMARY, Collections.nCopies(places, "place"))));
            for (int place = 1; place < places; place++) {
                addOperator(IntList.of(place - 1), place);
                addOperator(IntList.of(place), place - 1);
            }
        }

        int fact(int object, int place) {
            return variables.fact(object, place);
        }

        /** Adds an operator that takes an object from one fact to another while the vehicle is at a place. */
        void add(int from, int vehiclePlace, int to) {
            addOperator(IntList.of(vehiclePlace, from), to);
        }

        private void addOperator(IntList preconditions, int effect) {
            preconditions.forEach(operators::addPrecondition);
            operators.addEffect(effect);
            operators.endOperator(1);
        }

        void place(int object, int start, int end) {
            initial.add(fact(object, start));
            goal.add(fact(object, end));
        }

        SasTask build() {
            Operators none = new Operators.Builder().build(o -> "");
            return new SasTask(variables, initial, goal, operators.build(o -> "op"), none, List.of(), true);
        }
    }
}
