package io.highwater.internal.planning.pddl.task;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelationTest {
    /** The tuples take from 1 bit, through exactly 64, to more than a long holds. */
    @ParameterizedTest
    @CsvSource({"1,2", "3,40", "8,256", "5,100000", "30,7"})
    void sortingOrdersTheRowsAndKeepsThemFindable(int arity, int objects) {
        Random random = new Random(arity);
        Relation relation = new Relation(arity);
        Set<int[]> expected = new TreeSet<>(Arrays::compare);
        for (int i = 0; i < 3000; i++) {
            int[] tuple = random.ints(arity, 5, 5 + objects).toArray();
            expected.add(tuple);
            relation.add(tuple, tuple);
        }
        relation.sort();
        int row = 0;
        for (int[] tuple : expected) {
            assertEquals(row++, relation.find(tuple, tuple));
        }
        assertEquals(row, relation.size());
    }
}
