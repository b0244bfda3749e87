/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import jdk.internal.org.objectweb.asm.ClassReader;
import jdk.internal.org.objectweb.asm.ClassVisitor;
import jdk.internal.org.objectweb.asm.Handle;
import jdk.internal.org.objectweb.asm.Label;
import jdk.internal.org.objectweb.asm.MethodVisitor;
import jdk.internal.org.objectweb.asm.Opcodes;

/**
 * Looks in a method's bytecode for {@code new CountDownLatch(1).await()}. A latch that is awaited straight from its
 * constructor was never given to anyone, so nobody can have been meant to count it down.
 *
 * <p>The instructions are {@code new, dup, iconst_1, invokespecial, invokevirtual}. Any other instruction among them
 * starts the match afresh, and so does a stack map frame, which marks the target of a jump.
 */
final class FreshLatch extends MethodVisitor {
    private static final String LATCH = "java/util/concurrent/CountDownLatch";

    private final int wantedLine;
    private int line = -1;
    private int matched;
    private int freshAwaits;
    private int otherAwaits;

    private FreshLatch(int wantedLine) {
        super(Opcodes.ASM8);
        this.wantedLine = wantedLine;
    }

    /** Returns whether every {@code await} that the frame can be in is the idiom. False in case of doubt. */
    static boolean isAwaitedAt(StackTraceElement frame, byte[] classFile) {
        FreshLatch search = new FreshLatch(frame.getLineNumber());
        try {
            new ClassReader(classFile).accept(new ClassVisitor(Opcodes.ASM8) {
                @Override
                public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] ex) {
                    return name.equals(frame.getMethodName()) ? search : null;
                }
            }, 0);
        } catch (RuntimeException damaged) {
            return false;
        }
        return search.freshAwaits > 0 && search.otherAwaits == 0;
    }

    private void step(int position, boolean fits) {
        matched = fits && matched == position ? position + 1 : 0;
    }

    @Override
    public void visitLineNumber(int line, Label start) {
        this.line = line;
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        matched = opcode == Opcodes.NEW && type.equals(LATCH) ? 1 : 0;
    }

    @Override
    public void visitInsn(int opcode) {
        step(opcode == Opcodes.DUP ? 1 : 2, opcode == Opcodes.DUP || opcode == Opcodes.ICONST_1);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
        if (name.equals("await") && (line == wantedLine || wantedLine < 0)) {
            if (matched == 4 && type.equals("()V")) {
                freshAwaits++;
            } else {
                otherAwaits++;
            }
        }
        step(3, owner.equals(LATCH) && name.equals("<init>"));
    }

    @Override
    public void visitFrame(int type, int localCount, Object[] locals, int stackCount, Object[] stack) {
        matched = 0;
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
        matched = 0;
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String type) {
        matched = 0;
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        matched = 0;
    }

    @Override
    public void visitLdcInsn(Object value) {
        matched = 0;
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        matched = 0;
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String type, Handle bootstrap, Object... arguments) {
        matched = 0;
    }
}
