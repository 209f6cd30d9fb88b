package io.highwater.internal.search.bounded.beam;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ShapesTest {
    @Test
    void theShapesThatWinAreDrawnMostOften() {
        Shapes shapes = new Shapes(new SplittableRandom(0));
        int flat = 0;
        for (int beam = 0; beam < 200; beam++) {
            Shapes.Draw draw = shapes.draw();
            shapes.record(draw, draw.shape().flat() ? 9 : Long.MAX_VALUE, 10);
            flat += draw.shape().flat() ? 1 : 0;
        }
        assertTrue(flat > 180 && flat < 200, "flat " + flat);
    }
}
