package io.highwater;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;

/** A way for a user to write the state of a number, with its codec or null. */
record StateKind<S>(String name, IntFunction<S> make, ToIntFunction<S> number, Codec<S> codec) {
    private record Cell(int number) {}

    /** Its hash codes collide. */
    private record Clashing(int number) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Clashing that && number == that.number;
        }

        @Override
        public int hashCode() {
            return number / 4;
        }
    }

    /** Its {@code equals} does not look into the array. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Row(long[] words) {}

    static final List<StateKind<?>> ALL = List.of(
            new StateKind<>("objects", Clashing::new, Clashing::number, null),
            new StateKind<>("ofLong", Cell::new, Cell::number, Codec.ofLong(s -> -s.number, w -> new Cell((int) -w))),
            new StateKind<>(
                    "fixed",
                    Cell::new,
                    Cell::number,
                    Codec.fixed(
                            2, s -> new long[] {s.number % 5, s.number / 5}, w -> new Cell((int) (w[0] + 5 * w[1])))),
            new StateKind<>(
                    "varying", Cell::new, Cell::number, Codec.varying(s -> pad(s.number), w -> new Cell(unpad(w)))),
            new StateKind<>("arrays", n -> new long[] {n}, s -> (int) s[0], Codec.<long[]>fixed(1, s -> s, w -> w)),
            new StateKind<>("rows", n -> new Row(pad(n)), s -> unpad(s.words), Codec.varying(Row::words, Row::new)));

    /** 0 has no longs, and some others differ only in their number of zeros. */
    private static long[] pad(int number) {
        return number == 0 ? new long[0] : Arrays.copyOf(new long[] {number / 3}, 1 + number % 3);
    }

    private static int unpad(long[] words) {
        return words.length == 0 ? 0 : (int) (3 * words[0] + words.length - 1);
    }

    @Override
    public String toString() {
        return name;
    }
}
