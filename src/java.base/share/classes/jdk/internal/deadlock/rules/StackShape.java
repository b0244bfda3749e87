/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.rules;

import java.util.List;
import java.util.Set;
import jdk.internal.deadlock.report.Frames;

/**
 * What a stack alone says about its thread. Frames are numbered from the innermost. It knows the JDK by name, and
 * libraries only by shape.
 */
public class StackShape {
    private static final String CONCURRENT = "java.util.concurrent.";

    /** So many frames from outside the JDK are more than any loop needs to fetch its work. */
    private static final int DEEP = 9;
    /** The same, inside a task. */
    private static final int DEEP_IN_TASK = 4;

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
            "java.util.TimerThread.mainLoop", "java.awt.EventDispatchThread.pumpOneEventForFilters",
            "java.lang.VirtualThread.run");

    public final List<StackTraceElement> stack;
    /** The number of the JDK's frames on top. */
    public final int top;
    /** The frames outside the JDK. A method reference to the JDK counts as one. */
    public final int ownFrames;
    /** The frames below this are the pool's, or call the application back; all frames if there are none such. */
    public final int end;
    /** The innermost frame of the application, or -1. */
    protected final int firstApplication;

    private final boolean[] isApplication;
    private final int ownFramesInTask;
    private final int runner;

    /** The arrays say of each frame whether it is the application's, and whether a method reference has called it. */
    public StackShape(List<StackTraceElement> stack, boolean[] isApplication, boolean[] isCalledByReference) {
        this.stack = stack;
        this.isApplication = isApplication;
        int task = 0;
        while (task < stack.size() && !(isJdk(task) && RUNNERS.contains(methodOf(task)))) {
            task++;
        }
        runner = task;
        int jdkOnTop = -1;
        int own = 0;
        int inTask = 0;
        int first = -1;
        int last = -1;
        for (int i = 0; i < stack.size(); i++) {
            if (!isJdk(i) || isCalledByReference[i]) {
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
    }

    public final boolean isJdk(int frame) {
        return Frames.isJdk(stack.get(frame));
    }

    public final boolean isApplication(int frame) {
        return isApplication[frame];
    }

    private String methodOf(int frame) {
        return stack.get(frame).getClassName() + '.' + stack.get(frame).getMethodName();
    }

    public boolean isInTask() {
        return runner < stack.size();
    }

    /** A method reference to the JDK has no frame, and is mostly the application's. */
    public final boolean hasApplication() {
        return firstApplication >= 0 || (ownFrames > 0 && Frames.firstOutsideJdk(stack) < 0);
    }

    public final StackTraceElement applicationFrame() {
        return firstApplication < 0 ? null : stack.get(firstApplication);
    }

    /** Returns the innermost frame outside the JDK, or null. */
    public final StackTraceElement ownFrame() {
        int first = Frames.firstOutsideJdk(stack);
        return first < 0 ? null : stack.get(first);
    }

    /** Returns the line to look at, or null. */
    public final StackTraceElement place() {
        return firstApplication >= 0 ? applicationFrame() : ownFrame();
    }

    public final boolean isDeep() {
        return ownFrames >= DEEP;
    }

    /** Returns whether a thread that waits here, and not for work, is in the middle of something. */
    public final boolean isAtWork(boolean hasTimeout) {
        boolean isDeep = isDeep() || (isInTask() && ownFramesInTask >= DEEP_IN_TASK);
        return hasTimeout ? hasApplication() && isDeep : isDeep || (isInTask() && (hasApplication() || awaitsFuture()));
    }

    public boolean awaitsFuture() {
        return calls("Future", "get", "join") || calls("ForkJoinTask", "awaitDone");
    }

    public boolean waitsForRoom() {
        return calls("Queue", "put", "offer") || calls("Deque", "put", "offer")
                || calls("SubmissionPublisher", "submit", "offer");
    }

    public boolean takes() {
        return !calls("CompletionService", "take", "poll")
                && (calls("Queue", "take", "poll") || calls("Deque", "take", "poll"));
    }

    /** Whether the frames on top are in a class of java.util.concurrent with such a name, and in such a method. */
    public final boolean calls(String classPart, String... methodPrefixes) {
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
    public final boolean fetches() {
        for (int i = 0; i < stack.size(); i++) {
            boolean isPool = stack.get(i).getMethodName().equals("getTask") && isJdk(i);
            if (isPool || (i < top && FETCHES.contains(methodOf(i)))) {
                return true;
            }
        }
        return top > 0 && top < stack.size() && methodOf(top - 1).equals("java.lang.Object.wait")
                && methodOf(top).equals("java.util.TimerThread.mainLoop");
    }
}
