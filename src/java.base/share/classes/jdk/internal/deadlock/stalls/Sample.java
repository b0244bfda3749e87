/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.locks.AbstractQueuedSynchronizer.ConditionObject;
import java.util.concurrent.locks.Condition;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.rules.ServeForever;
import jdk.internal.deadlock.rules.Wait;
import jdk.internal.deadlock.vm.Application;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.RawSample;
import jdk.internal.deadlock.vm.Sampler;

/**
 * What the frames of one thread say about it. Frames are numbered from the innermost. It knows the JDK by name, and
 * libraries only by shape. It holds the application's objects, and must not outlive one look.
 */
final class Sample {
    private static final String CONCURRENT = "java.util.concurrent.";
    private static final int NEARBY = 4;
    private static final long MAIN_THREAD_ID = 1;

    /** The JDK's threads wait for work in these. */
    private static final Set<String> FETCHES = Set.of(
            CONCURRENT + "ForkJoinPool.awaitWork", "java.awt.EventQueue.getNextEvent",
            "java.lang.ref.ReferenceQueue.remove", "sun.nio.fs.AbstractWatchService.take",
            "sun.nio.fs.AbstractWatchService.poll", "sun.nio.ch.SelectorImpl.lockAndDoSelect",
            "java.net.ServerSocket.accept", "sun.nio.ch.ServerSocketChannelImpl.accept",
            "sun.nio.ch.ServerSocketAdaptor.accept", "java.net.DatagramSocket.receive",
            "sun.nio.ch.DatagramChannelImpl.receive");

    /** And they run tasks in these. */
    private static final Set<String> RUNNERS = Set.of(
            CONCURRENT + "ThreadPoolExecutor.runWorker", CONCURRENT + "ForkJoinPool$WorkQueue.topLevelExec",
            "java.util.TimerThread.mainLoop", "java.awt.EventDispatchThread.pumpOneEventForFilters");

    final RawSample raw;
    final List<StackTraceElement> stack;

    /** The number of the JDK's frames on top. */
    final int top;
    /** The frames outside the JDK. A method reference to the JDK counts as one. */
    final int ownFrames;
    final int ownFramesInTask;
    /** The frames below this are the pool's, or call the application back; all frames if there are none such. */
    final int end;

    private final boolean[] isApplication;
    private final int firstApplication;
    private final boolean isInTask;

    private Sample(RawSample raw) {
        this.raw = raw;
        stack = List.of(raw.stack());
        isApplication = Application.framesOf(raw.stack(), raw.classes());
        int runner = 0;
        while (runner < stack.size() && !(isJdk(runner) && RUNNERS.contains(methodOf(runner)))) {
            runner++;
        }
        int jdkOnTop = -1;
        int own = 0;
        int inTask = 0;
        int first = -1;
        int last = -1;
        for (int i = 0; i < stack.size(); i++) {
            if (!isJdk(i) || raw.isCalledByReference(i)) {
                jdkOnTop = jdkOnTop >= 0 ? jdkOnTop : isJdk(i) ? i + 1 : i;
                own++;
                inTask += i < runner ? 1 : 0;
            }
            first = first < 0 && isApplication[i] ? i : first;
            last = isApplication[i] && i < runner ? i : last;
        }
        top = Math.min(jdkOnTop < 0 ? stack.size() : jdkOnTop, runner);
        ownFrames = own;
        ownFramesInTask = inTask;
        firstApplication = first;
        end = last < 0 ? runner : last + 1;
        isInTask = runner < stack.size() || (last >= 0 && hasWorkerLoop(end));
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

    boolean isJdk(int frame) {
        return Frames.isJdk(stack.get(frame));
    }

    boolean isApplication(int frame) {
        return isApplication[frame];
    }

    private String methodOf(int frame) {
        return stack.get(frame).getClassName() + '.' + stack.get(frame).getMethodName();
    }

    boolean isInTask() {
        return isInTask;
    }

    boolean isMain() {
        return Peek.id(raw.thread()) == MAIN_THREAD_ID;
    }

    /** A method reference to the JDK has no frame, and is mostly the application's. */
    boolean hasApplication() {
        return firstApplication >= 0 || (ownFrames > 0 && Frames.firstOutsideJdk(stack) < 0);
    }

    StackTraceElement applicationFrame() {
        return firstApplication < 0 ? null : stack.get(firstApplication);
    }

    /** Returns the innermost frame outside the JDK, or null. */
    StackTraceElement ownFrame() {
        int first = Frames.firstOutsideJdk(stack);
        return first < 0 ? null : stack.get(first);
    }

    /** Returns the line to look at, or null. */
    StackTraceElement place() {
        return firstApplication >= 0 ? applicationFrame() : ownFrame();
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

    boolean awaitsFuture() {
        return raw.blocker() instanceof Future || calls("Future", "get", "join") || calls("ForkJoinTask", "awaitDone");
    }

    /** The main thread may wait for a server's end in this way, and a service loop for its next request. */
    boolean awaitsOneResult() {
        return awaitsFuture() && hasApplication() && !isMain() && !raw.isTimed() && loopsNearby() == 0;
    }

    boolean awaitsLatch() {
        return calls("CountDownLatch", "await");
    }

    boolean waitsForRoom() {
        return isWaiting() && (calls("Queue", "put", "offer") || calls("Deque", "put", "offer")
                || calls("SubmissionPublisher", "submit", "offer"));
    }

    boolean takes() {
        return isWaiting() && !calls("CompletionService", "take", "poll")
                && (calls("Queue", "take", "poll") || calls("Deque", "take", "poll"));
    }

    /** Whether the frames on top are in a class of java.util.concurrent with such a name, and in such a method. */
    private boolean calls(String classPart, String... methodPrefixes) {
        for (int i = 0; i < top; i++) {
            String name = stack.get(i).getClassName();
            if (name.startsWith(CONCURRENT) && name.contains(classPart) && !name.contains(".locks.")) {
                for (String prefix : methodPrefixes) {
                    if (stack.get(i).getMethodName().startsWith(prefix)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Returns whether it selects, accepts, or waits for the next task of one of the JDK's pools. */
    boolean fetches() {
        for (int i = 0; i < stack.size(); i++) {
            boolean isPool = stack.get(i).getMethodName().equals("getTask") && isJdk(i);
            if (isPool || (i < top && FETCHES.contains(methodOf(i)))) {
                return true;
            }
        }
        return raw.kind() == Wait.WAIT && top < stack.size() && methodOf(top).equals("java.util.TimerThread.mainLoop");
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
        return loop >= 0 && isApplication[loop] && raw.loopKind(loop) == RawSample.ENDLESS;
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
        for (int i = top; i < Math.min(end, top + NEARBY - 1) && !isApplication[i] && !isJdk(i); i++) {
            objects.add(raw.receiver(i));
        }
        return objects;
    }
}
