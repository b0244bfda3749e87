/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Frames that an agent adds change no contract, and a security manager keeps stacks private
 * @library /test/lib /lib
 * @modules java.instrument java.base/jdk.internal.org.objectweb.asm
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 WrappedParkTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertTrue;
import static scenes.Threads.ended;
import static scenes.Threads.start;
import static scenes.Threads.waiting;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.Permission;
import java.security.ProtectionDomain;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import jdk.deadlock.DeadlockException;
import jdk.internal.org.objectweb.asm.ClassReader;
import jdk.internal.org.objectweb.asm.ClassVisitor;
import jdk.internal.org.objectweb.asm.ClassWriter;
import jdk.internal.org.objectweb.asm.MethodVisitor;
import jdk.internal.org.objectweb.asm.Opcodes;
import standstill.Agent;
import standstill.Await;
import standstill.Call;
import standstill.Cases;
import standstill.Jvm;

public class WrappedParkTest {
    private static final String UNSAFE = "jdk/internal/misc/Unsafe";
    private static final String ASM = "--add-exports=java.base/jdk.internal.org.objectweb.asm=ALL-UNNAMED";
    private static final String PREFIX = "wrapped_";

    public static void main(String[] args) throws Exception {
        Cases.of(WrappedParkTest.class);
    }

    static void testAwaitEndsWithItsLock() throws Exception {
        try (Jvm jvm = Jvm.plain(Call.of(WrappedParkTest.class, "awaitInCycle", "-XX:+ThrowOnDeadlock",
                "-XX:+AllowRedefinitionToAddDeleteMethods", Agent.of(WrappedParkTest.class),
                "-XX:-CheckIntrinsics", ASM))) {
            jvm.awaitExit(0).expectOutput(1, "Unsafe.wrapped_park").expectOutput(1, "stacks of others: 1");
        }
    }

    static void testSecurityManager() throws Exception {
        try (Jvm jvm = Jvm.plain(Call.of(WrappedParkTest.class, "guarded", "-XX:+ThrowOnDeadlock",
                "-Djava.security.manager=allow", ASM))) {
            jvm.awaitExit(0).expectOutput(1, "stacks of others: 0");
        }
    }

    @SuppressWarnings("removal")
    static void guarded() {
        System.setSecurityManager(new SecurityManager() {
            @Override
            public void checkPermission(Permission permission) {
            }
        });
        awaitInCycle();
    }

    static void awaitInCycle() {
        ReentrantLock outer = new ReentrantLock();
        ReentrantLock inner = new ReentrantLock();
        Condition condition = inner.newCondition();
        AtomicReference<String> outcome = new AtomicReference<>();
        Thread waiter = waiting(start("waiter", () -> {
            outer.lock();
            inner.lock();
            try {
                condition.await();
            } catch (InterruptedException | DeadlockException e) {
                outcome.set(e.getClass().getSimpleName() + ", held: " + inner.isHeldByCurrentThread());
            }
        }));
        System.out.println(waiter.getStackTrace()[0]);
        inner.lock();
        waiter.interrupt();
        Await.until("the waiter to want its lock back", () -> inner.hasQueuedThread(waiter));
        try {
            outer.lock();
        } catch (DeadlockException e) {
            System.out.println("stacks of others: " + e.getSuppressed().length);
        }
        assertTrue(!outer.isHeldByCurrentThread());
        inner.unlock();
        ended(waiter);
        assertEquals(outcome.get(), "InterruptedException, held: true");
    }

    public static void premain(String options, Instrumentation instrumentation) throws Exception {
        ClassFileTransformer wrapper = new ClassFileTransformer() {
            @Override
            public byte[] transform(ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] b) {
                return UNSAFE.equals(name) ? wrapPark(b) : null;
            }
        };
        instrumentation.addTransformer(wrapper, true);
        instrumentation.setNativeMethodPrefix(wrapper, PREFIX);
        instrumentation.retransformClasses(Class.forName(UNSAFE.replace('/', '.')));
    }

    private static byte[] wrapPark(byte[] original) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(original).accept(new ClassVisitor(Opcodes.ASM8, writer) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String generic, String[] thrown) {
                if (!name.equals("park")) {
                    return super.visitMethod(access, name, type, generic, thrown);
                }
                int hidden = Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL | Opcodes.ACC_NATIVE;
                super.visitMethod(hidden, PREFIX + name, type, generic, thrown).visitEnd();
                MethodVisitor body = super.visitMethod(access & ~Opcodes.ACC_NATIVE, name, type, generic, thrown);
                body.visitVarInsn(Opcodes.ALOAD, 0);
                body.visitVarInsn(Opcodes.ILOAD, 1);
                body.visitVarInsn(Opcodes.LLOAD, 2);
                body.visitMethodInsn(Opcodes.INVOKESPECIAL, UNSAFE, PREFIX + name, type, false);
                body.visitInsn(Opcodes.RETURN);
                body.visitMaxs(0, 0);
                return null;
            }
        }, 0);
        return writer.toByteArray();
    }
}
