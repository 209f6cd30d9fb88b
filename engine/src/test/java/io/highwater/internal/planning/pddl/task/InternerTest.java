package io.highwater.internal.planning.pddl.task;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class InternerTest {
    private static final int TUPLES = 70_000;

    private static int[] tuple(int i) {
        return i % 2 == 0 ? new int[] {i / 200, i % 200} : new int[] {i / 200, i % 200 - 1, 0};
    }

    private static int[] numberAll(Interner interner) {
        int[] numbers = new int[TUPLES];
        Arrays.setAll(numbers, i -> {
            int[] rest = Arrays.copyOfRange(tuple(i), 1, tuple(i).length);
            return interner.number(tuple(i)[0], rest, rest);
        });
        return numbers;
    }

    @Test
    void oneThreadNumbersTuplesInOrder() {
        Interner interner = new Interner();
        int[] expected = new int[TUPLES];
        Arrays.setAll(expected, i -> i);
        assertArrayEquals(expected, numberAll(interner));
        assertArrayEquals(expected, numberAll(interner));
    }

    @Test
    void racingThreadsAgreeOnEveryNumber() {
        Interner interner = new Interner();
        List<CompletableFuture<int[]>> others = new ArrayList<>();
        for (int thread = 0; thread < 3; thread++) {
            others.add(CompletableFuture.supplyAsync(() -> numberAll(interner), task -> new Thread(task).start()));
        }
        int[] numbers = numberAll(interner);
        for (CompletableFuture<int[]> other : others) {
            assertArrayEquals(numbers, other.join());
        }
        assertEquals(TUPLES, Arrays.stream(numbers).distinct().count());
        for (int i = 0; i < TUPLES; i++) {
            assertArrayEquals(tuple(i), interner.tuple(numbers[i]));
        }
    }
}
