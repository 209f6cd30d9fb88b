package io.highwater;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;

/**
 * Packs the states of a {@link SearchProblem} into longs, and unpacks them. Two states are the same exactly if their longs are.
 * A run checks that each state comes back as it was. Several threads call the functions at the same time.
 *
 * @param <S> the type of a state
 */
public abstract class Codec<S> {
    /** The length of a codec whose states differ in theirs. */
    static final int VARYING = 0;

    /** The longs of a state, or {@link #VARYING}. */
    final int length;

    private Codec(int length) {
        this.length = length;
    }

    /**
     * {@return a codec of one long} It is the fastest kind, as it makes no arrays.
     *
     * @param <S> the type of a state
     * @param encode packs a state
     * @param decode unpacks one
     */
    public static <S> Codec<S> ofLong(ToLongFunction<? super S> encode, LongFunction<? extends S> decode) {
        requireNonNull(encode, "encode");
        requireNonNull(decode, "decode");
        return new Codec<>(1) {
            @Override
            long[] encode(S state) {
                return new long[] {encode.applyAsLong(state)};
            }

            @Override
            void encode(S state, long[] words, int offset) {
                words[offset] = encode.applyAsLong(state);
            }

            @Override
            S decode(long[] words, int offset, int count) {
                return decode.apply(words[offset]);
            }
        };
    }

    /**
     * {@return a codec of so many longs for each state}
     *
     * @param <S> the type of a state
     * @param length 1 or more
     * @param encode packs a state, into an array that is only read
     * @param decode unpacks one, from an array that it may keep
     */
    public static <S> Codec<S> fixed(
            int length, Function<? super S, long[]> encode, Function<long[], ? extends S> decode) {
        if (length < 1) {
            throw new IllegalArgumentException("a state needs at least one long, not " + length);
        }
        return ofArrays(length, encode, decode);
    }

    /**
     * {@return a codec whose states may have any number of longs}
     *
     * @param <S> the type of a state
     * @param encode packs a state, into an array that is only read
     * @param decode unpacks one, from an array that it may keep
     */
    public static <S> Codec<S> varying(Function<? super S, long[]> encode, Function<long[], ? extends S> decode) {
        return ofArrays(VARYING, encode, decode);
    }

    private static <S> Codec<S> ofArrays(
            int longs, Function<? super S, long[]> encode, Function<long[], ? extends S> decode) {
        requireNonNull(encode, "encode");
        requireNonNull(decode, "decode");
        return new Codec<>(longs) {
            @Override
            long[] encode(S state) {
                long[] words = encode.apply(state);
                if (words == null || (longs != VARYING && words.length != longs)) {
                    throw new IllegalStateException(
                            "the codec gave " + (words == null ? "null" : words.length + " longs in place of " + longs)
                                    + " for " + Contract.show(state));
                }
                return words;
            }

            @Override
            S decode(long[] words, int offset, int count) {
                return decode.apply(Arrays.copyOfRange(words, offset, offset + count));
            }
        };
    }

    abstract long[] encode(S state);

    /** For a codec of fixed length. */
    void encode(S state, long[] words, int offset) {
        System.arraycopy(encode(state), 0, words, offset, length);
    }

    abstract S decode(long[] words, int offset, int count);
}
