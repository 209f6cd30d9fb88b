package io.highwater.internal.planning.classical.heuristics.ff.vector;

import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.END;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.END_OF_TERM;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.FIRST;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.NODE;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.OPERANDS;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.REST;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.RUN_ARITY;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.RUN_COST;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.SECOND;
import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.STEP;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.ARITY;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.COST;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.PRECONDITIONS;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** Lanes of 8 bits. A sum saturates as {@code a + min(b, INFINITE - a)}, which cannot overflow. */
final class NarrowLanes extends Lanes {
    private static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
    private static final int COUNT = SPECIES.length();
    private static final byte INFINITE = Byte.MAX_VALUE;
    private static final byte ZERO = 0;
    private static final byte NEVER = -1;

    private byte[] cells = {};

    NarrowLanes(SweepProgram program) {
        super(program);
    }

    @Override
    Object cells() {
        return cells;
    }

    @Override
    void resize(int size) {
        cells = Arrays.copyOf(cells, size);
    }

    @Override
    int get(int offset, int lane) {
        return cells[base + offset + lane];
    }

    @Override
    void set(int offset, int lane, int value) {
        cells[base + offset + lane] = (byte) value;
    }

    @Override
    void fill(int offset, int vectors, int value) {
        ByteVector vector = ByteVector.broadcast(SPECIES, (byte) value);
        for (int at = base + offset, end = at + vectors * COUNT; at != end; at += COUNT) {
            vector.intoArray(cells, at);
        }
    }

    @Override
    boolean lower(int[] steps, int from, int to) {
        byte[] c = cells;
        int[] rests = program.rests;
        ByteVector most = ByteVector.broadcast(SPECIES, INFINITE);
        ByteVector gain = ByteVector.broadcast(SPECIES, ZERO);
        for (int at = STEP * from, end = STEP * to; at < end; at += STEP) {
            ByteVector first = ByteVector.fromArray(SPECIES, c, steps[at + FIRST]);
            ByteVector sum = most.sub(first)
                    .min(ByteVector.fromArray(SPECIES, c, steps[at + SECOND]))
                    .add(first);
            int rest = steps[at + REST];
            if (rest < 0) {
                int i = ~rest;
                int operand = rests[i];
                do {
                    sum = most.sub(sum)
                            .min(ByteVector.fromArray(SPECIES, c, base + operand))
                            .add(sum);
                    operand = rests[++i];
                } while (operand >= 0);
                rest = ~operand;
            }
            ByteVector cost = ByteVector.broadcast(SPECIES, (byte) rest);
            ByteVector before = ByteVector.fromArray(SPECIES, c, steps[at + NODE]);
            ByteVector after = before.sub(cost).min(sum).add(cost);
            after.intoArray(c, steps[at + NODE]);
            gain = before.sub(after).max(gain);
        }
        return ByteVector.broadcast(SPECIES, ZERO).lt(gain).anyTrue();
    }

    @Override
    int nextLoweringRun(int from) {
        byte[] c = cells;
        int costs = base;
        int[] code = program.runs;
        ByteVector most = ByteVector.broadcast(SPECIES, INFINITE);
        for (int at = from; code[at + NODE] != END; ) {
            int run = at;
            int arity = code[run + RUN_ARITY];
            at += OPERANDS;
            ByteVector cheapest = most;
            if (arity == 1) {
                for (int operand = code[at++]; operand != END; operand = code[at++]) {
                    cheapest = ByteVector.fromArray(SPECIES, c, costs + operand)
                            .min(ByteVector.fromArray(SPECIES, c, costs + code[at++]))
                            .min(cheapest);
                }
            } else if (arity == 2) {
                for (int operand = code[at++]; operand != END; operand = code[at++]) {
                    ByteVector first = ByteVector.fromArray(SPECIES, c, costs + operand);
                    cheapest = most.sub(first)
                            .min(ByteVector.fromArray(SPECIES, c, costs + code[at++]))
                            .add(first)
                            .min(cheapest);
                }
            } else {
                for (int operand = code[at++]; operand != END; operand = code[at++]) {
                    ByteVector sum = ByteVector.broadcast(SPECIES, ZERO);
                    for (; operand != END_OF_TERM; operand = code[at++]) {
                        sum = most.sub(sum)
                                .min(ByteVector.fromArray(SPECIES, c, costs + operand))
                                .add(sum);
                    }
                    cheapest = most.min(sum).min(cheapest);
                }
            }
            ByteVector toBeat = ByteVector.fromArray(SPECIES, c, costs + code[run + NODE])
                    .sub(ByteVector.broadcast(SPECIES, (byte) code[run + RUN_COST]));
            if (most.min(cheapest).lt(toBeat).anyTrue()) {
                return run;
            }
        }
        return END;
    }

    @Override
    void highestFinite(int result) {
        ByteVector one = ByteVector.broadcast(SPECIES, (byte) 1);
        ByteVector highest = one;
        for (int at = base, end = at + program.nodeCount * COUNT; at != end; at += COUNT) {
            // Adding one wraps an infinite cost to the lowest number.
            highest = ByteVector.fromArray(SPECIES, cells, at).add(one).max(highest);
        }
        one.max(highest).sub(one).intoArray(cells, base + result);
    }

    @Override
    void zeroFinite(int set) {
        ByteVector none = ByteVector.broadcast(SPECIES, ZERO);
        ByteVector members = ByteVector.fromArray(SPECIES, cells, base + set);
        for (int at = base, end = at + program.nodeCount * COUNT; at != end; at += COUNT) {
            ByteVector cost = ByteVector.fromArray(SPECIES, cells, at);
            cost.blend(none, cost.lt(members)).intoArray(cells, at);
        }
    }

    @Override
    void reachGoals(int result) {
        ByteVector none = ByteVector.broadcast(SPECIES, ZERO);
        ByteVector most = ByteVector.broadcast(SPECIES, INFINITE);
        ByteVector dearest = none;
        for (int atom : program.task.goal()) {
            dearest = ByteVector.fromArray(SPECIES, cells, base + atom * COUNT).max(dearest);
        }
        most.blend(none, most.eq(dearest)).intoArray(cells, base + result);
    }

    @Override
    boolean move(int members, int from, int to) {
        byte[] c = cells;
        ByteVector source = ByteVector.fromArray(SPECIES, c, base + from);
        ByteVector moved = source.min(ByteVector.fromArray(SPECIES, c, base + members));
        source.sub(moved).intoArray(c, base + from);
        moved.max(ByteVector.fromArray(SPECIES, c, base + to)).intoArray(c, base + to);
        return ByteVector.broadcast(SPECIES, ZERO).lt(moved).anyTrue();
    }

    @Override
    int nextSupporter(int atom, int from, int needed, int found) {
        byte[] c = cells;
        int costs = base;
        int[] code = records;
        ByteVector none = ByteVector.broadcast(SPECIES, ZERO);
        ByteVector never = ByteVector.broadcast(SPECIES, NEVER);
        ByteVector lanes = ByteVector.fromArray(SPECIES, c, costs + needed);
        ByteVector target =
                ByteVector.fromArray(SPECIES, c, costs + atom * COUNT).blend(never, none.eq(lanes));
        for (int at = from, end; ; at = end) {
            ByteVector left = target.sub(ByteVector.broadcast(SPECIES, (byte) Math.min(code[at + COST], INFINITE)));
            end = at + PRECONDITIONS + code[at + ARITY];
            for (int i = at + PRECONDITIONS; i != end; i++) {
                left = never.max(left).sub(ByteVector.fromArray(SPECIES, c, costs + code[i] * COUNT));
            }
            VectorMask<Byte> cheapest = none.eq(left);
            if (cheapest.anyTrue()) {
                ByteVector others = lanes.blend(none, cheapest);
                lanes.sub(others).intoArray(c, costs + found);
                others.intoArray(c, costs + needed);
                lanesAreLeft = none.lt(others).anyTrue();
                return at;
            }
        }
    }

    @Override
    void join(int members, int set, int cost, int totals) {
        byte[] c = cells;
        ByteVector before = ByteVector.fromArray(SPECIES, c, base + set);
        ByteVector after = before.max(ByteVector.fromArray(SPECIES, c, base + members));
        after.intoArray(c, base + set);
        after.sub(before)
                .min(ByteVector.broadcast(SPECIES, (byte) cost))
                .add(ByteVector.fromArray(SPECIES, c, base + totals))
                .intoArray(c, base + totals);
    }
}
