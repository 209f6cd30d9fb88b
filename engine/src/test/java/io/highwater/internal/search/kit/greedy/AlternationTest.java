package io.highwater.internal.search.kit.greedy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.concurrent.NativeMemory;
import io.highwater.internal.concurrent.ShardedQueue;
import io.highwater.internal.search.kit.greedy.ListKind.Moves;
import io.highwater.internal.search.kit.greedy.ListKind.Order;
import io.highwater.internal.search.kit.tree.Nodes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlternationTest {
    private static final int OPERATORS = 5000;

    @Test
    void progressGivesThePreferredOperatorsALead() {
        assertEquals(1, preferredMovesAfter(1, false));
        assertTrue(preferredMovesAfter(1, true) > 100);
    }

    @Test
    void aLongDescentGivesNoGreaterLeadThanOneStep() {
        assertEquals(preferredMovesAfter(1, true), preferredMovesAfter(10, true));
    }

    /** The preferred moves that come before any other, after so many expansions that each make progress. */
    private static int preferredMovesAfter(int steps, boolean boosted) {
        List<ListKind> kinds =
                List.of(new ListKind(Moves.PREFERRED, Order.H, boosted), ListKind.of(Moves.SOME, Order.H));
        try (IntLog log = new IntLog(new NativeMemory(Long.MAX_VALUE), 1 << 16)) {
            Nodes nodes = new Nodes(log, false, 0);
            IntLog.Writer writer = log.newWriter();
            List<OpenList> lists = List.of(byH(log, writer), byH(log, writer));
            Alternation alternation = new Alternation(nodes, kinds, lists);
            for (int state = 0; state < steps; state++) {
                Estimates estimates = new Estimates();
                estimates.h = steps - state;
                int node = nodes.add(writer, state, Nodes.NONE, 0, 0);
                nodes.setEstimates(node, estimates.h, 0, OPERATORS);
                alternation.push(
                        estimates, node, nodes.addPreferred(writer, node, IntArrayList.wrap(new int[OPERATORS])));
                alternation.boost();
            }
            Turns turns = new Turns();
            while (turns.runs == 0) {
                assertTrue(alternation.takeTurn(turns));
            }
            return turns.preferred;
        }
    }

    private static OpenList byH(IntLog log, IntLog.Writer writer) {
        return new SortedList(new ShardedQueue(log, 1).join(0, writer), Order.H);
    }

    private static final class Turns implements Alternation.Player {
        int preferred;
        int runs;

        @Override
        public void playOperator(int node, int operator) {
            preferred++;
        }

        @Override
        public int playRun(int node, int left, int count) {
            runs++;
            return count;
        }
    }
}
