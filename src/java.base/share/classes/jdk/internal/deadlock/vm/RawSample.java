/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import jdk.internal.deadlock.report.Frames;

/**
 * One thread at one moment, waiting or not. The VM calls the constructor (threadSample.cpp). Like a {@link RawWait},
 * it must not be kept.
 *
 * @param blocker what it waits on; may be null
 * @param owner the owner of the monitor, the initializer of the class, or one of the lock's readers; else null
 * @param kind a kind of {@link Wait} that the VM knows, or {@link #NOT_WAITING}
 * @param isTimed whether that wait has a timeout
 * @param isInterruptible whether an interrupt ends that wait, or the sleep
 * @param status the thread's state, in the bits of JVMTI
 * @param idiom one more than the ordinal of a {@code ServeForever}, or 0
 * @param classes the class of each frame
 * @param numbers a few for each frame, for the methods below
 * @param roots null unless asked for. For each frame in turn: its receiver or null, the objects that it can still use,
 *        and the static fields that it may still read
 * @param hasAllRoots false if there was no room for some
 * @param fieldsHash a hash of the primitive fields of the innermost frames' roots
 * @param start null unless there are roots, and the start was recorded
 */
public record RawSample(Thread thread, Object blocker, Thread owner, long epoch, int kind, boolean isTimed,
                        boolean isInterruptible, int status, int idiom, StackTraceElement[] stack, Class<?>[] classes,
                        int[] numbers, Object[] roots, boolean hasAllRoots, int fieldsHash, Object[] monitors,
                        RawStart start) {
    public static final int NOT_WAITING = -1;

    // Kinds of loop (codeAhead.hpp).
    public static final int ENDLESS = 1;
    public static final int COUNTING = 2;
    public static final int ITERATING = 3;

    private static final int TRAITS = 0;
    private static final int BCI = 1;
    private static final int VALUES = 2;
    private static final int FIRST_ROOT = 3;
    private static final int FIRST_STATIC = 4;
    private static final int COLUMNS = 5;

    private static final int SLEEPING = 0x40;

    public boolean isSleeping() {
        return (status & SLEEPING) != 0;
    }

    /** Returns the number of loops that a frame is in. */
    public int loops(int frame) {
        return numbers[COLUMNS * frame + TRAITS] & 0xff;
    }

    /** Returns the kind of the innermost of them, or 0. */
    public int loopKind(int frame) {
        return numbers[COLUMNS * frame + TRAITS] >> 9;
    }

    /** Returns whether a lambda or method reference from outside the JDK has called the frame. */
    public boolean isCalledByReference(int frame) {
        return (numbers[COLUMNS * frame + TRAITS] & 1 << 8) != 0;
    }

    public int bci(int frame) {
        return numbers[COLUMNS * frame + BCI];
    }

    /** Returns a hash of the frame's primitive locals. This and the rest need roots. */
    public int values(int frame) {
        return numbers[COLUMNS * frame + VALUES];
    }

    /** Returns null for a static method, and if compiled code has let go of it. */
    public Object receiver(int frame) {
        int index = numbers[COLUMNS * frame + FIRST_ROOT];
        return index < roots.length ? roots[index] : null;
    }

    /** Returns the objects that a frame can still use. */
    public Object[] locals(int frame) {
        return afterReceiver(frame, numbers[COLUMNS * frame + FIRST_STATIC]);
    }

    /** Returns those, and the static fields that it may still read. */
    public Object[] inHand(int frame) {
        return afterReceiver(frame,
                frame + 1 < stack.length ? numbers[COLUMNS * (frame + 1) + FIRST_ROOT] : roots.length);
    }

    private Object[] afterReceiver(int frame, int end) {
        return Arrays.copyOfRange(roots, Math.min(numbers[COLUMNS * frame + FIRST_ROOT] + 1, end), end);
    }

    /**
     * Returns the blocker, and the objects of the JDK's that the program has called to wait. A latch or a future is
     * among those, and its blocker does not lead to it.
     */
    public List<Object> awaited() {
        List<Object> objects = new ArrayList<>();
        if (blocker != null) {
            objects.add(blocker);
        }
        for (int i = 1; kind != NOT_WAITING && i < stack.length && Frames.isJdk(stack[i]); i++) {
            String method = stack[i].getMethodName();
            if (method.startsWith("run") || method.equals("call") || method.equals("exec")) {
                break;
            }
            if (receiver(i) != null && receiver(i) != blocker && !(receiver(i) instanceof Executor)) {
                objects.add(receiver(i));
            }
            if (isCalledByReference(i)) {
                break;
            }
        }
        return objects;
    }
}
