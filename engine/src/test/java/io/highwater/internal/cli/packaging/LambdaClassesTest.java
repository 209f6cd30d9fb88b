package io.highwater.internal.cli.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LambdaClassesTest {
    /** Uses a lambda of each kind, and notes what it gives and whether its class was made at run time. */
    public static final class Sample implements Supplier<List<Object>> {
        private final List<Object> results = new ArrayList<>();

        private <T> T noted(T lambda) {
            results.add(lambda.getClass().isHidden());
            return lambda;
        }

        private static Supplier<String> constant() {
            return () -> "constant";
        }

        @Override
        public List<Object> get() {
            long wide = 1L << 40;
            double half = results.size() + 0.5;
            results.add(this.<LongSupplier>noted(() -> wide + results.size() + (long) (4 * half))
                    .getAsLong());
            results.add(this.<Function<String, Integer>>noted(String::length).apply("four"));
            results.add(this.<ToDoubleFunction<List<String>>>noted(List::size).applyAsDouble(List.of("one")));
            results.add(this.<BiFunction<Integer, Long, Long>>noted(Long::sum).apply(2, 3L));
            results.add(this.<IntToLongFunction>noted(Math::abs).applyAsLong(-7));
            results.add(this.<Function<String, StringBuilder>>noted(StringBuilder::new)
                    .apply("made")
                    .toString());
            results.add(this.<IntFunction<int[]>>noted(int[]::new).apply(3).length);
            this.<Consumer<String>>noted(results::add).accept("dropped result");
            results.add(noted(constant()).get());
            results.add(constant().equals(constant()) ? "one instance" : "several");
            return results;
        }
    }

    @Test
    void lambdasBecomeOrdinaryClassesThatDoTheSame(@TempDir Path root)
            throws IOException, ReflectiveOperationException {
        for (Class<?> type : List.of(LambdaClassesTest.class, Sample.class)) {
            String name = type.getName().replace('.', '/') + ".class";
            Files.createDirectories(root.resolve(name).getParent());
            try (InputStream in = type.getClassLoader().getResourceAsStream(name)) {
                Files.copy(in, root.resolve(name));
            }
        }
        List<Object> expected = new ArrayList<>(new Sample().get());
        assertEquals(9, expected.stream().filter(Boolean.TRUE::equals).count());
        expected.replaceAll(result -> result instanceof Boolean ? false : result);

        LambdaClasses.rewrite(root);

        try (URLClassLoader loader = new URLClassLoader(new URL[] {root.toUri().toURL()}, null)) {
            Object sample =
                    loader.loadClass(Sample.class.getName()).getConstructor().newInstance();
            assertEquals(expected, ((Supplier<?>) sample).get());
        }
    }
}
