package io.highwater.internal.modelcheck;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Loads its own copy of the engine and the scenarios, with calls of the {@link Scheduler} and {@link MemoryTraps}. */
final class InstrumentingLoader extends ClassLoader {
    private static final InstrumentingLoader INSTANCE = new InstrumentingLoader();

    private static final Pattern ACCESS = Pattern.compile("java/util/concurrent/atomic/\\w+\\.\\w+"
            + "|java/lang/invoke/VarHandle\\.\\w+"
            + "|org/agrona/concurrent/UnsafeBuffer\\.(get|put|set|compareAnd)\\w+");

    /**
     * Methods whose accesses would only multiply the schedules. No worker acts on the statistics, and a directory of
     * segments gives the same segment whenever it is read.
     */
    private static final Pattern LEFT_OUT = Pattern.compile(".*/search/statistics/.*|.*/Segments\\.get");

    private InstrumentingLoader() {
        super(InstrumentingLoader.class.getClassLoader());
    }

    /** Makes an instance of the instrumented copy of a scenario. */
    static Scenario newScenario(Class<? extends Scenario> type, int variant) throws ReflectiveOperationException {
        return INSTANCE.loadClass(type.getName())
                .asSubclass(Scenario.class)
                .getConstructor(int.class)
                .newInstance(variant);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("io.highwater.") || name.startsWith(Scheduler.class.getPackageName())) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        try (InputStream file = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
            byte[] code = instrument(new ClassReader(file));
            return defineClass(name, code, 0, code.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private static byte[] instrument(ClassReader reader) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        reader.accept(
                new ClassVisitor(Opcodes.ASM9, writer) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String descriptor, String signature, String[] exceptions) {
                        MethodVisitor plain = super.visitMethod(access, name, descriptor, signature, exceptions);
                        String method = reader.getClassName() + "." + name;
                        return LEFT_OUT.matcher(method).matches() ? plain : new Instrumenter(method, plain);
                    }
                },
                0);
        return writer.toByteArray();
    }

    private static final class Instrumenter extends MethodVisitor {
        private static final String TAKES_BUFFER = "(Lorg/agrona/concurrent/UnsafeBuffer;)V";

        private final String method;

        Instrumenter(String method, MethodVisitor next) {
            super(Opcodes.ASM9, next);
            this.method = method;
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            String callee = owner + "." + name;
            if (callee.equals("java/lang/System.nanoTime")) {
                call(Scheduler.class, name, descriptor);
                return;
            }
            if (callee.equals("java/lang/Thread.onSpinWait") || callee.endsWith("/LockSupport.park")) {
                // Both are called in a loop that waits for another thread.
                if (descriptor.startsWith("(L")) {
                    super.visitInsn(Opcodes.POP);
                }
                call(Scheduler.class, "idle", "()V");
                return;
            }
            if (ACCESS.matcher(callee).matches()) {
                call(Scheduler.class, "access", "()V");
            }
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode == Opcodes.ARETURN && method.endsWith("/NativeMemory.allocate")) {
                super.visitInsn(Opcodes.DUP);
                call(MemoryTraps.class, "allocated", TAKES_BUFFER);
            } else if (opcode == Opcodes.RETURN && method.endsWith("/NativeMemory.free")) {
                super.visitVarInsn(Opcodes.ALOAD, 1);
                call(MemoryTraps.class, "freed", TAKES_BUFFER);
            }
            super.visitInsn(opcode);
        }

        private void call(Class<?> owner, String name, String descriptor) {
            super.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, descriptor, false);
        }
    }
}
