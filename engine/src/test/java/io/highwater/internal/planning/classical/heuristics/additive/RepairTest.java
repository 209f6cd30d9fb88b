package io.highwater.internal.planning.classical.heuristics.additive;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.heuristics.relaxation.CostType;
import io.highwater.internal.planning.classical.space.SmallTasks;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RepairTest {
    /** The states need not be reachable, so every kind of change comes up. */
    @Property(tries = 2000, seed = "31", maxDiscardRatio = 20)
    void givesTheCostsThatAnExplorationDoes(@ForAll long seed, @ForAll boolean withZeroCosts) {
        SasTask task = RandomTasks.create(seed, seed % 3 == 0, withZeroCosts ? 0 : 2, 1, 3, 700);
        Relaxation relaxation = new Relaxation(task, CostType.REAL, 1);
        Assume.that(!relaxation.task.hasCycles());
        Variables variables = task.variables();
        Repair repair = new Repair(relaxation.task, new RepairTables(relaxation.circuit), variables.count());
        SplittableRandom random = new SplittableRandom(seed);
        int[] facts = task.initialFacts().toIntArray();
        for (int state = 0; state < 30; state++) {
            assertTrue(repair.moveTo(facts));
            Repair fresh = new Repair(relaxation.task, new RepairTables(relaxation.circuit), variables.count());
            fresh.moveTo(facts);
            assertArrayEquals(fresh.costs, repair.costs);
            Exploration exploration = new Exploration(relaxation.explorationTables(), true);
            exploration.explore(facts);
            for (int goal : relaxation.task.goal()) {
                assertEquals(exploration.costs[goal], repair.costs[goal]);
            }
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                int variable = random.nextInt(facts.length);
                facts[variable] = variables.fact(variable, random.nextInt(variables.domainSize(variable)));
            }
        }
    }

    @Example
    void givesUpOnceACostSaturates() {
        SasTask task = SmallTasks.roads(new int[][] {{0, 1, 60_000_000}, {1, 3, 60_000_000}})
                .task();
        Relaxation relaxation = new Relaxation(task, CostType.REAL, 1);
        Repair repair = new Repair(relaxation.task, new RepairTables(relaxation.circuit), 1);
        assertTrue(repair.moveTo(new int[] {1}));
        assertFalse(repair.moveTo(new int[] {0}));
    }
}
