package io.highwater.internal.cli.packaging;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Replaces the lambdas of Highwater's classes in a jar by ordinary classes. Even from the start-up cache, linking a lambda takes
 * ten times as long as loading a class, and a run links over fifty: a twentieth of a small task's time.
 */
public final class LambdaClasses {
    private LambdaClasses() {}

    /** Rewrites the jar that the argument names. */
    public static void main(String[] arguments) throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(arguments[0]))) {
            rewrite(jar.getPath("/"));
        }
    }

    /** Rewrites the classes below the root of a class path. */
    static void rewrite(Path root) throws IOException {
        Map<String, ClassNode> classes = read(root.resolve("io/highwater"));
        for (ClassNode user : List.copyOf(classes.values())) {
            ClassNode host = user.nestHostClass == null ? user : requireNonNull(classes.get(user.nestHostClass));
            for (MethodNode method : user.methods) {
                for (AbstractInsnNode instruction : method.instructions.toArray()) {
                    if (instruction instanceof InvokeDynamicInsnNode site && LambdaClass.canReplace(site)) {
                        // In its user's nest, it may call the private method that holds the lambda's body.
                        String name = user.name + "$Lambda" + classes.size();
                        host.visitNestMember(name);
                        classes.put(name, LambdaClass.of(site, name, host));
                        method.instructions.set(
                                site, new MethodInsnNode(Opcodes.INVOKESTATIC, name, LambdaClass.FACTORY, site.desc));
                    }
                }
            }
        }
        for (ClassNode type : classes.values()) {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            type.accept(writer);
            Files.write(root.resolve(type.name + ".class"), writer.toByteArray());
        }
    }

    private static Map<String, ClassNode> read(Path directory) throws IOException {
        Map<String, ClassNode> classes = new TreeMap<>();
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                ClassNode type = new ClassNode();
                new ClassReader(Files.readAllBytes(file)).accept(type, 0);
                classes.put(type.name, type);
            }
        }
        return classes;
    }
}
