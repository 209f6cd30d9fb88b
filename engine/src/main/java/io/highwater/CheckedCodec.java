package io.highwater;

import io.highwater.internal.util.LongRuns;
import java.util.Arrays;
import java.util.Objects;

/**
 * A user's codec, with the check that each state comes back from it. That needs a way to compare states: their {@code equals}, or
 * their content if they are arrays. For states that have neither, it can only check that they pack to the same longs again.
 */
final class CheckedCodec<S> {
    /** The longs of a state, as its identity. */
    private static final class Longs {
        private final long[] words;

        Longs(long[] words) {
            this.words = words;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Longs that && Arrays.equals(words, that.words);
        }

        @Override
        public int hashCode() {
            return (int) LongRuns.hash(words, 0, words.length);
        }
    }

    private final Codec<S> codec;
    private final boolean hasEquals;
    private final boolean isComparable;

    /** Unpacking a state twice shows how states of its kind compare. */
    CheckedCodec(Codec<S> codec, S sample) {
        this.codec = codec;
        long[] words = codec.encode(sample);
        S one = decode(words, 0, words.length);
        S other = decode(words, 0, words.length);
        hasEquals = one.equals(other);
        isComparable = Objects.deepEquals(one, other);
    }

    boolean isVarying() {
        return codec.length == Codec.VARYING;
    }

    int length() {
        return codec.length;
    }

    /** An object that equals another's exactly if the states have the same longs. The state passes the check first. */
    Object identity(S state) {
        long[] words = encode(state);
        return hasEquals ? state : new Longs(words);
    }

    long[] encode(S state) {
        long[] words = codec.encode(state);
        check(state, words, 0, words.length);
        return words;
    }

    void encode(S state, long[] words, int offset) {
        codec.encode(state, words, offset);
        check(state, words, offset, codec.length);
    }

    S decode(long[] words, int offset, int count) {
        S state = codec.decode(words, offset, count);
        if (state == null) {
            throw new IllegalStateException("the codec unpacked null from "
                    + Arrays.toString(Arrays.copyOfRange(words, offset, offset + count)));
        }
        return state;
    }

    private void check(S state, long[] words, int offset, int count) {
        S back = decode(words, offset, count);
        if (!(hasEquals
                ? state.equals(back)
                : isComparable ? Objects.deepEquals(state, back) : packsTo(back, words, offset, count))) {
            throw new IllegalStateException(
                    "the codec does not round-trip: " + Contract.show(state) + " came back as " + Contract.show(back));
        }
    }

    private boolean packsTo(S state, long[] words, int offset, int count) {
        long[] again = codec.encode(state);
        return Arrays.equals(again, 0, again.length, words, offset, offset + count);
    }
}
