package io.highwater;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Tells which optional methods of a public interface a user's class has written, so that a run pays only for those. */
final class Overrides {
    /** For each class, the answers so far. A key is the interface, the method's name and its parameter types. */
    private static final ClassValue<Map<List<?>, Boolean>> ANSWERS = new ClassValue<>() {
        @Override
        protected Map<List<?>, Boolean> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    private Overrides() {}

    /**
     * Whether the object has another body for this method than the interface's default.
     *
     * @param parameterTypes as they are erased in the interface
     * @throws IllegalArgumentException if there is no such method
     */
    static <T> boolean has(T object, Class<? super T> face, String method, Class<?>... parameterTypes) {
        Map<List<?>, Boolean> answers = ANSWERS.get(object.getClass());
        List<?> key = List.of(face, method, List.of(parameterTypes));
        Boolean answer = answers.get(key);
        if (answer == null) {
            try {
                answer = object.getClass().getMethod(method, parameterTypes).getDeclaringClass() != face;
            } catch (NoSuchMethodException e) {
                throw new IllegalArgumentException(face.getName() + " has no method " + method, e);
            }
            answers.put(key, answer);
        }
        return answer;
    }
}
