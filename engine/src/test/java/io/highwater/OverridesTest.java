package io.highwater;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class OverridesTest {
    interface Shape<S> {
        default int size(S state) {
            return 0;
        }

        default int size(S state, int scale) {
            return 0;
        }
    }

    interface Sized extends Shape<String> {
        @Override
        default int size(String state) {
            return state.length();
        }
    }

    @Test
    void anInheritedBodyCountsAndAnOverloadIsAnotherMethod() {
        Shape<String> sized = new Sized() {};
        for (int call = 0; call < 2; call++) {
            assertTrue(Overrides.has(sized, Shape.class, "size", Object.class));
            assertFalse(Overrides.has(sized, Shape.class, "size", Object.class, int.class));
            assertFalse(Overrides.has(new Shape<String>() {}, Shape.class, "size", Object.class));
        }
    }

    @Test
    void aMisspeltNameIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> Overrides.has(new Sized() {}, Shape.class, "sise"));
    }
}
