package io.highwater.internal.cli.packaging;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Writes the class that {@link java.lang.invoke.LambdaMetafactory#metafactory} would make at run time for one call site. */
final class LambdaClass {
    /** The static method that takes the call site's place. */
    static final String FACTORY = "of";

    /** The field that holds the one instance of a lambda that captures nothing. */
    private static final String INSTANCE = "INSTANCE";

    private static final Type OBJECT = Type.getType(Object.class);

    private final ClassNode node = new ClassNode();
    private final Type self;
    private final Type[] captured;
    private final Method constructor;

    private LambdaClass(InvokeDynamicInsnNode site, String name, ClassNode host) {
        self = Type.getObjectType(name);
        captured = Type.getArgumentTypes(site.desc);
        constructor = new Method("<init>", Type.VOID_TYPE, captured);
        String[] interfaces = {Type.getReturnType(site.desc).getInternalName()};
        node.visit(host.version, ACC_FINAL | ACC_SYNTHETIC, name, null, OBJECT.getInternalName(), interfaces);
        node.visitNestHost(host.name);
    }

    /** Lambdas that are serialisable or need bridges have another factory, and are left alone. */
    static boolean canReplace(InvokeDynamicInsnNode site) {
        return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && site.bsm.getName().equals("metafactory");
    }

    static ClassNode of(InvokeDynamicInsnNode site, String name, ClassNode host) {
        LambdaClass lambda = new LambdaClass(site, name, host);
        lambda.writeConstructor();
        lambda.writeFactory(new Method(FACTORY, site.desc));
        lambda.writeCall(
                new Method(site.name, ((Type) site.bsmArgs[0]).getDescriptor()), (Type) site.bsmArgs[2], (Handle)
                        site.bsmArgs[1]);
        return lambda.node;
    }

    private GeneratorAdapter begin(int access, Method method) {
        return new GeneratorAdapter(access, method, null, null, node);
    }

    private static void end(GeneratorAdapter code) {
        code.returnValue();
        code.endMethod();
    }

    private static String field(int index) {
        return "captured" + index;
    }

    private void writeConstructor() {
        GeneratorAdapter code = begin(ACC_PRIVATE, constructor);
        code.loadThis();
        code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
        for (int i = 0; i < captured.length; i++) {
            node.visitField(ACC_PRIVATE | ACC_FINAL, field(i), captured[i].getDescriptor(), null, null);
            code.loadThis();
            code.loadArg(i);
            code.putField(self, field(i), captured[i]);
        }
        end(code);
    }

    private void writeFactory(Method factory) {
        GeneratorAdapter code = begin(ACC_STATIC, factory);
        if (captured.length > 0) {
            construct(code);
        } else {
            node.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, INSTANCE, self.getDescriptor(), null, null);
            GeneratorAdapter initialiser = begin(ACC_STATIC, new Method("<clinit>", "()V"));
            construct(initialiser);
            initialiser.putStatic(self, INSTANCE, self);
            end(initialiser);
            code.getStatic(self, INSTANCE, self);
        }
        end(code);
    }

    private void construct(GeneratorAdapter code) {
        code.newInstance(self);
        code.dup();
        code.loadArgs();
        code.invokeConstructor(self, constructor);
    }

    /** @param instantiated the interface method's type before erasure */
    private void writeCall(Method method, Type instantiated, Handle body) {
        GeneratorAdapter code = begin(ACC_PUBLIC, method);
        Type owner = Type.getObjectType(body.getOwner());
        List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
        boolean constructs = body.getTag() == Opcodes.H_NEWINVOKESPECIAL;
        if (constructs) {
            code.newInstance(owner);
            code.dup();
        } else if (body.getTag() != Opcodes.H_INVOKESTATIC) {
            parameters.add(0, owner);
        }
        for (int i = 0; i < captured.length; i++) {
            code.loadThis();
            code.getField(self, field(i), captured[i]);
        }
        for (int i = 0; i < method.getArgumentTypes().length; i++) {
            code.loadArg(i);
            convert(code, method.getArgumentTypes()[i], instantiated.getArgumentTypes()[i]);
            convert(code, instantiated.getArgumentTypes()[i], parameters.get(captured.length + i));
        }
        code.visitMethodInsn(opcode(body), body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
        // A result that nobody wants may stay on the stack.
        if (method.getReturnType().getSort() != Type.VOID) {
            convert(code, constructs ? owner : Type.getReturnType(body.getDesc()), method.getReturnType());
        }
        end(code);
    }

    private static int opcode(Handle body) {
        return switch (body.getTag()) {
            case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
            case Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
            default -> body.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
        };
    }

    private static void convert(GeneratorAdapter code, Type from, Type to) {
        boolean fromPrimitive = from.getSort() < Type.ARRAY;
        boolean toPrimitive = to.getSort() < Type.ARRAY;
        if (fromPrimitive && toPrimitive) {
            code.cast(from, to);
        } else if (fromPrimitive) {
            code.valueOf(from);
        } else if (toPrimitive) {
            code.unbox(to);
        } else if (!from.equals(to)) {
            code.checkCast(to);
        }
    }
}
