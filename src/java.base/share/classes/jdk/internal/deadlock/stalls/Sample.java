/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.locks.AbstractQueuedSynchronizer.ConditionObject;
import java.util.concurrent.locks.Condition;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.rules.ServeForever;
import jdk.internal.deadlock.rules.StackShape;
import jdk.internal.deadlock.rules.Wait;
import jdk.internal.deadlock.vm.Application;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.RawSample;
import jdk.internal.deadlock.vm.Sampler;

/**
 * What the frames of a live thread say about it, with their loops and objects. It holds the application's objects, and
 * must not outlive one look.
 */
final class Sample extends StackShape {
    private static final String CONCURRENT = "java.util.concurrent.";
    private static final int NEARBY = 4;
    private static final long MAIN_THREAD_ID = 1;

    final RawSample raw;

    private final boolean isInTask;

    private Sample(RawSample raw) {
        super(List.of(raw.stack()), Application.framesOf(raw.stack(), raw.classes()), callsByReference(raw));
        this.raw = raw;
        isInTask = super.isInTask() || (end > 0 && isApplication(end - 1) && hasWorkerLoop(end));
    }

    private static boolean[] callsByReference(RawSample raw) {
        boolean[] marks = new boolean[raw.stack().length];
        for (int i = 0; i < marks.length; i++) {
            marks[i] = raw.isCalledByReference(i);
        }
        return marks;
    }

    /** Returns null if the thread has ended. */
    static Sample of(long threadId, boolean withRoots) {
        RawSample raw = Sampler.sample(threadId, withRoots);
        return raw == null || raw.stack().length == 0 ? null : new Sample(raw);
    }

    /** A library's loop has called the application, so that loop is a pool's or an event loop. */
    private boolean hasWorkerLoop(int from) {
        for (int i = from; i < stack.size() && Peek.id(raw.thread()) != MAIN_THREAD_ID; i++) {
            if (!isJdk(i) && raw.loops(i) > 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isInTask() {
        return isInTask;
    }

    boolean isMain() {
        return Peek.id(raw.thread()) == MAIN_THREAD_ID;
    }

    /** Returns a hash of the place where it waits, whoever has called that. */
    int site() {
        int frames = Math.max(firstApplication + 1, Math.min(top + NEARBY, stack.size()));
        return Frames.hash(stack.subList(0, frames));
    }

    boolean isWaiting() {
        return raw.kind() != RawSample.NOT_WAITING;
    }

    boolean isInNative() {
        return !isWaiting() && !raw.isSleeping() && stack.get(0).isNativeMethod();
    }

    boolean isInForeignCode() {
        return isInNative() && !isJdk(0);
    }

    boolean wantsLock() {
        return raw.kind() == Wait.MONITOR || raw.kind() == Wait.CLASS_INIT || Peek.isLock(raw.blocker())
                || Peek.isA(raw.blocker(), CONCURRENT + "locks.StampedLock");
    }

    /** Returns the one thread that can end the wait, or one of them; null if anyone may. */
    Thread owner() {
        if (raw.kind() == Wait.JOIN) {
            return (Thread) raw.blocker();
        }
        return raw.owner() == null && Peek.isLock(raw.blocker()) ? Peek.exclusiveOwner(raw.blocker()) : raw.owner();
    }

    /** Returns whether it waits for a signal that anyone may give. */
    boolean awaitsSignal() {
        return (raw.kind() == Wait.PARK || raw.kind() == Wait.WAIT) && !Peek.isLock(raw.blocker());
    }

    @Override
    public boolean awaitsFuture() {
        return raw.blocker() instanceof Future || super.awaitsFuture();
    }

    /** The main thread may wait for a server's end in this way, and a service loop for its next request. */
    boolean awaitsOneResult() {
        return awaitsFuture() && hasApplication() && !isMain() && !raw.isTimed() && loopsNearby() == 0;
    }

    boolean awaitsLatch() {
        return calls("CountDownLatch", "await");
    }

    @Override
    public boolean waitsForRoom() {
        return isWaiting() && super.waitsForRoom();
    }

    @Override
    public boolean takes() {
        return isWaiting() && super.takes();
    }

    boolean servesForEver() {
        return raw.idiom() != 0 && ServeForever.values()[raw.idiom() - 1].excuses(Peek.id(raw.thread()),
                raw.kind() == Wait.JOIN && raw.blocker() != raw.thread(), stack);
    }

    /** Returns the innermost frame outside the JDK that is in a loop, or -1. */
    private int nearestLoop() {
        for (int i = top; i < end; i++) {
            if (!isJdk(i) && raw.loops(i) > 0) {
                return i;
            }
        }
        return -1;
    }

    /** A wait that no loop repeats is not how a thread fetches its work. */
    boolean hasLoopNearby() {
        for (int i = top; i < stack.size(); i++) {
            if (stack.get(i).getMethodName().equals("runAndReset") && isJdk(i)) {
                return true;
            }
        }
        return nearestLoop() >= 0 && (nearestLoop() < top + NEARBY || !hasApplication());
    }

    boolean loopsInLibrary() {
        return firstApplication >= 0 && nearestLoop() >= 0 && nearestLoop() < firstApplication;
    }

    boolean loopsEndlessly() {
        int loop = nearestLoop();
        return loop >= 0 && isApplication(loop) && raw.loopKind(loop) == RawSample.ENDLESS;
    }

    /** Returns the number of loops around the wait, in its nearest frames. A guard and a service loop are two. */
    int loopsNearby() {
        int loops = 0;
        for (int i = top; i < Math.min(end, top + NEARBY); i++) {
            loops += isJdk(i) ? 0 : raw.loops(i);
        }
        return loops;
    }

    /** Returns whether the stack has this frame's method. */
    boolean isIn(StackTraceElement method) {
        for (StackTraceElement frame : stack) {
            if (Frames.isSameMethod(frame, method)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the objects that the frames can still use. This and the rest need roots. */
    Object[] inHand() {
        List<Object> objects = new ArrayList<>();
        for (int i = 0; i < stack.size(); i++) {
            objects.addAll(Arrays.asList(raw.inHand(i)));
        }
        return objects.toArray();
    }

    /** Returns the objects that a waker would use. Whoever unparks a thread that waits for no future needs only it. */
    List<Object> awaited() {
        List<Object> objects = raw.awaited();
        if (raw.kind() == Wait.PARK && objects.size() <= 1 && !awaitsFuture()
                && !(raw.blocker() instanceof Condition)) {
            objects.add(raw.thread());
        }
        return objects;
    }

    /** Returns the process whose end it waits for, or null. */
    Object awaitedChild() {
        return Peek.isA(raw.blocker(), "java.lang.ProcessImpl") ? raw.blocker() : null;
    }

    /** Returns what the wait is a part of: a condition's lock, and the pool or stream of a library's that it serves. */
    List<Object> surroundings() {
        List<Object> objects = new ArrayList<>();
        if (raw.blocker() instanceof ConditionObject condition) {
            objects.add(Peek.synchronizerOf(condition));
        }
        for (int i = top; i < Math.min(end, top + NEARBY - 1) && !isApplication(i) && !isJdk(i); i++) {
            objects.add(raw.receiver(i));
        }
        return objects;
    }
}
