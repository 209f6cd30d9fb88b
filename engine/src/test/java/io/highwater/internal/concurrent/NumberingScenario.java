package io.highwater.internal.concurrent;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.highwater.internal.modelcheck.Scenario;
import java.util.List;

/**
 * Each thread numbers the same two values, and at once reads back what each number leads to. Thread 1 takes them in the other
 * order. All must get the same numbers.
 */
public abstract class NumberingScenario<T> implements Scenario {
    private final Numbering<T> numbering;
    private final List<T> values;
    private final int[][] numbers = new int[THREADS][2];

    private NumberingScenario(Numbering<T> numbering, List<T> values) {
        this.numbering = numbering;
        this.values = values;
    }

    @Override
    public void run(int thread) {
        Numbering<T>.Handle handle = numbering.join();
        for (int i = 0; i < values.size(); i++) {
            int which = (thread + i) % values.size();
            numbers[thread][which] = handle.number(values.get(which));
            assertArrayEquals(new Object[] {values.get(which)}, new Object[] {numbering.value(numbers[thread][which])});
        }
    }

    @Override
    public void check() {
        for (int[] learnt : numbers) {
            assertArrayEquals(numbers[0], learnt, "the numbers of equal values");
        }
    }

    @Override
    public void close() {
        numbering.close();
    }

    /** Two strings with one hash code. */
    public static final class Strings extends NumberingScenario<String> {
        public Strings(int variant) {
            super(
                    Numbering.ofObjects(new NativeMemory(Long.MAX_VALUE), THREADS),
                    List.of("Aa" + variant, "BB" + variant));
        }
    }

    /** Two arrays, of which one starts with the other. */
    public static final class LongRows extends NumberingScenario<long[]> {
        public LongRows(int variant) {
            super(
                    Numbering.ofArrays(new NativeMemory(Long.MAX_VALUE), THREADS),
                    List.of(new long[] {variant}, new long[] {variant, 1}));
        }
    }
}
