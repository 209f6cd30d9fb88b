package io.highwater.internal.planning.classical.heuristics.ff.vector;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LanesTest {
    private static final Path PACKAGE =
            Path.of("src/main/java/io/highwater/internal/planning/classical/heuristics/ff/vector");

    @Test
    void theTwoWidthsDifferOnlyInTheirTypes() throws IOException {
        String widened = source("NarrowLanes")
                .replace("Narrow", "Wide")
                .replace("Byte", "Short")
                .replace("byte", "short");
        assertEquals(widened, source("WideLanes"));
    }

    /** The source without its header and white space. */
    private static String source(String name) throws IOException {
        return Files.readString(PACKAGE.resolve(name + ".java"))
                .replaceFirst("(?s)/\\*\\*.*?\\*/", "")
                .replaceAll("\\s", "");
    }
}
