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
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Lanes of 16 bits: {@link NarrowLanes} with shorts in place of bytes. Change that class, and repeat the change here;
 * {@code LanesTest} fails until the two agree.
 *
 * <p>The Vector API has no load that is generic in the element type, and it is fast only where the species is a
 * constant, so one class cannot serve both widths. This copy is checked in, and not generated, so that an IDE, a
 * debugger and plain {@code javac} see all of the source, and the build needs no step for one file.
 */
final class WideLanes extends Lanes {
    private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;
    private static final int COUNT = SPECIES.length();
    private static final short INFINITE = Short.MAX_VALUE;
    private static final short ZERO = 0;
    private static final short NEVER = -1;

    private short[] cells = {};

    WideLanes(SweepProgram program) {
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
        cells[base + offset + lane] = (short) value;
    }

    @Override
    void fill(int offset, int vectors, int value) {
        ShortVector vector = ShortVector.broadcast(SPECIES, (short) value);
        for (int at = base + offset, end = at + vectors * COUNT; at != end; at += COUNT) {
            vector.intoArray(cells, at);
        }
    }

    @Override
    boolean lower(int[] steps, int from, int to) {
        short[] c = cells;
        int[] rests = program.rests;
        ShortVector most = ShortVector.broadcast(SPECIES, INFINITE);
        ShortVector gain = ShortVector.broadcast(SPECIES, ZERO);
        for (int at = STEP * from, end = STEP * to; at < end; at += STEP) {
            ShortVector first = ShortVector.fromArray(SPECIES, c, steps[at + FIRST]);
            ShortVector sum = most.sub(first)
                    .min(ShortVector.fromArray(SPECIES, c, steps[at + SECOND]))
                    .add(first);
            int rest = steps[at + REST];
            if (rest < 0) {
                int i = ~rest;
                int operand = rests[i];
                do {
                    sum = most.sub(sum)
                            .min(ShortVector.fromArray(SPECIES, c, base + operand))
                            .add(sum);
                    operand = rests[++i];
                } while (operand >= 0);
                rest = ~operand;
            }
            ShortVector cost = ShortVector.broadcast(SPECIES, (short) rest);
            ShortVector before = ShortVector.fromArray(SPECIES, c, steps[at + NODE]);
            ShortVector after = before.sub(cost).min(sum).add(cost);
            after.intoArray(c, steps[at + NODE]);
            gain = before.sub(after).max(gain);
        }
        return ShortVector.broadcast(SPECIES, ZERO).lt(gain).anyTrue();
    }

    @Override
    int nextLoweringRun(int from) {
        short[] c = cells;
        int costs = base;
        int[] code = program.runs;
        ShortVector most = ShortVector.broadcast(SPECIES, INFINITE);
        for (int at = from; code[at + NODE] != END; ) {
            int run = at;
            int arity = code[run + RUN_ARITY];
            at += OPERANDS;
            ShortVector cheapest = most;
            if (arity == 1) {
                for (int operand = code[at++]; operand != END; operand = code[at++]) {
                    cheapest = ShortVector.fromArray(SPECIES, c, costs + operand)
                            .min(ShortVector.fromArray(SPECIES, c, costs + code[at++]))
                            .min(cheapest);
                }
            } else if (arity == 2) {
                for (int operand = code[at++]; operand != END; operand = code[at++]) {
                    ShortVector first = ShortVector.fromArray(SPECIES, c, costs + operand);
                    cheapest = most.sub(first)
                            .min(ShortVector.fromArray(SPECIES, c, costs + code[at++]))
                            .add(first)
                            .min(cheapest);
                }
            } else {
                for (int operand = code[at++]; operand != END; operand = code[at++]) {
                    ShortVector sum = ShortVector.broadcast(SPECIES, ZERO);
                    for (; operand != END_OF_TERM; operand = code[at++]) {
                        sum = most.sub(sum)
                                .min(ShortVector.fromArray(SPECIES, c, costs + operand))
                                .add(sum);
                    }
                    cheapest = most.min(sum).min(cheapest);
                }
            }
            ShortVector toBeat = ShortVector.fromArray(SPECIES, c, costs + code[run + NODE])
                    .sub(ShortVector.broadcast(SPECIES, (short) code[run + RUN_COST]));
            if (most.min(cheapest).lt(toBeat).anyTrue()) {
                return run;
            }
        }
        return END;
    }

    @Override
    void highestFinite(int result) {
        ShortVector one = ShortVector.broadcast(SPECIES, (short) 1);
        ShortVector highest = one;
        for (int at = base, end = at + program.nodeCount * COUNT; at != end; at += COUNT) {
            // Adding one wraps an infinite cost to the lowest number.
            highest = ShortVector.fromArray(SPECIES, cells, at).add(one).max(highest);
        }
        one.max(highest).sub(one).intoArray(cells, base + result);
    }

    @Override
    void zeroFinite(int set) {
        ShortVector none = ShortVector.broadcast(SPECIES, ZERO);
        ShortVector members = ShortVector.fromArray(SPECIES, cells, base + set);
        for (int at = base, end = at + program.nodeCount * COUNT; at != end; at += COUNT) {
            ShortVector cost = ShortVector.fromArray(SPECIES, cells, at);
            cost.blend(none, cost.lt(members)).intoArray(cells, at);
        }
    }

    @Override
    void reachGoals(int result) {
        ShortVector none = ShortVector.broadcast(SPECIES, ZERO);
        ShortVector most = ShortVector.broadcast(SPECIES, INFINITE);
        ShortVector dearest = none;
        for (int atom : program.task.goal()) {
            dearest = ShortVector.fromArray(SPECIES, cells, base + atom * COUNT).max(dearest);
        }
        most.blend(none, most.eq(dearest)).intoArray(cells, base + result);
    }

    @Override
    boolean move(int members, int from, int to) {
        short[] c = cells;
        ShortVector source = ShortVector.fromArray(SPECIES, c, base + from);
        ShortVector moved = source.min(ShortVector.fromArray(SPECIES, c, base + members));
        source.sub(moved).intoArray(c, base + from);
        moved.max(ShortVector.fromArray(SPECIES, c, base + to)).intoArray(c, base + to);
        return ShortVector.broadcast(SPECIES, ZERO).lt(moved).anyTrue();
    }

    @Override
    int nextSupporter(int atom, int from, int needed, int found) {
        short[] c = cells;
        int costs = base;
        int[] code = records;
        ShortVector none = ShortVector.broadcast(SPECIES, ZERO);
        ShortVector never = ShortVector.broadcast(SPECIES, NEVER);
        ShortVector lanes = ShortVector.fromArray(SPECIES, c, costs + needed);
        ShortVector target =
                ShortVector.fromArray(SPECIES, c, costs + atom * COUNT).blend(never, none.eq(lanes));
        for (int at = from, end; ; at = end) {
            ShortVector left = target.sub(ShortVector.broadcast(SPECIES, (short) Math.min(code[at + COST], INFINITE)));
            end = at + PRECONDITIONS + code[at + ARITY];
            for (int i = at + PRECONDITIONS; i != end; i++) {
                left = never.max(left).sub(ShortVector.fromArray(SPECIES, c, costs + code[i] * COUNT));
            }
            VectorMask<Short> cheapest = none.eq(left);
            if (cheapest.anyTrue()) {
                ShortVector others = lanes.blend(none, cheapest);
                lanes.sub(others).intoArray(c, costs + found);
                others.intoArray(c, costs + needed);
                lanesAreLeft = none.lt(others).anyTrue();
                return at;
            }
        }
    }

    @Override
    void join(int members, int set, int cost, int totals) {
        short[] c = cells;
        ShortVector before = ShortVector.fromArray(SPECIES, c, base + set);
        ShortVector after = before.max(ShortVector.fromArray(SPECIES, c, base + members));
        after.intoArray(c, base + set);
        after.sub(before)
                .min(ShortVector.broadcast(SPECIES, (short) cost))
                .add(ShortVector.fromArray(SPECIES, c, base + totals))
                .intoArray(c, base + totals);
    }
}
