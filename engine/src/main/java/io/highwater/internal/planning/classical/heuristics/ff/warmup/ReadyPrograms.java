package io.highwater.internal.planning.classical.heuristics.ff.warmup;

import io.highwater.internal.planning.classical.heuristics.additive.Relaxation;
import io.highwater.internal.planning.classical.heuristics.ff.vector.LaneWidth;
import io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram;

/** Builds each program at once, on the thread that asks for it, whether or not its kernel has been compiled. */
public final class ReadyPrograms implements Programs {
    private final Relaxation relaxation;
    private volatile SweepProgram program;

    public ReadyPrograms(Relaxation relaxation, LaneWidth width) {
        this.relaxation = relaxation;
        program = SweepProgram.of(relaxation, width);
    }

    @Override
    public SweepProgram poll() {
        return program;
    }

    @Override
    public void widen() {
        if (program.width != LaneWidth.WIDE) {
            program = SweepProgram.of(relaxation, LaneWidth.WIDE);
        }
    }
}
