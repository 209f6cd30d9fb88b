package io.highwater.internal.search.kit.tree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.concurrent.NativeMemory;
import io.highwater.internal.modelcheck.Scenario;

/** The threads claim one node's moves, in runs of one, two and three, until none is left. Each move is claimed once. */
public final class MoveClaimsScenario implements Scenario {
    private final Nodes nodes = new Nodes(new IntLog(new NativeMemory(Long.MAX_VALUE), 64), false, 0);
    private final int node = nodes.add(nodes.log.newWriter(), 0, Nodes.NONE, 0, 0);
    private final int[] claims = new int[5];
    private final int variant;

    public MoveClaimsScenario(int variant) {
        this.variant = variant;
        nodes.setEstimates(node, 0, 0, claims.length);
    }

    @Override
    public void run(int thread) {
        int count = 1 + (thread + variant) % THREADS;
        for (int left = nodes.claimMoves(node, count); left > 0; left = nodes.claimMoves(node, count)) {
            for (int move = Math.max(0, left - count); move < left; move++) {
                claims[move]++;
            }
        }
    }

    @Override
    public void check() {
        assertArrayEquals(new int[] {1, 1, 1, 1, 1}, claims);
    }

    @Override
    public void close() {
        nodes.close();
    }
}
