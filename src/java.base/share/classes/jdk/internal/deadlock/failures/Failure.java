/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.failures;

import java.lang.ref.PhantomReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import jdk.internal.deadlock.report.Evidence;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.vm.Nearby;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.RawThrow;
import jdk.internal.deadlock.vm.Sampler;

/** A task or thread that has failed or was dropped, and what it had in hand. It keeps no object reachable. */
final class Failure {
    private static final int SEARCH_DEPTH = 5;
    private static final int SEARCH_LIMIT = 512;
    private static final int MOST_OBJECTS = 32;
    private static final int MOST_PLAIN_OBJECTS = 8;
    private static final int MOST_CAUSES = 8;
    private static final int LONGEST_MESSAGE = 200;
    private static final int MOST_FRAMES = 12;

    /** How closely a failure is tied to a wait. */
    enum Tie { NONE, NEAR, DIRECT }

    final long nanos = System.nanoTime();
    final ThreadId thread = Peek.identify(Thread.currentThread());
    final List<StackTraceElement> frames;
    final boolean isThrown;

    private final String what;
    private final String exception;
    private final PhantomReference<Throwable> thrown;
    private final List<PhantomReference<Object>> objects = new ArrayList<>();
    private int directObjects;

    /** {@code what} is a clause in the past tense. Without an exception, the frames are the caller's. */
    Failure(String what, Object task, Throwable throwable) {
        this.what = what;
        isThrown = throwable != null;
        Throwable root = isThrown ? rootCause(throwable) : new Throwable();
        RawThrow site = Sampler.throwSite(root);
        frames = withoutOwnFrames(site.frames());
        exception = !isThrown ? null : root == throwable ? textOf(root)
                : textOf(throwable) + ", caused by " + textOf(root);
        thrown = new PhantomReference<>(throwable, null);

        Object callable = Peek.field(task, "java.util.concurrent.FutureTask", "callable");
        List<Object> roots = new ArrayList<>(Arrays.asList(task, callable,
                Peek.field(task, "java.lang.Thread", "target"),
                Peek.field(callable, "java.util.concurrent.Executors$RunnableAdapter", "task")));
        if (isThrown) {
            roots.addAll(Arrays.asList(site.statics()));
        }
        note(Nearby.search(roots.toArray(), SEARCH_DEPTH, SEARCH_LIMIT));
    }

    private static Throwable rootCause(Throwable throwable) {
        Throwable root = throwable;
        for (int i = 0; i < MOST_CAUSES; i++) {
            root = Peek.field(root, "java.lang.Throwable", "cause") instanceof Throwable cause ? cause : root;
        }
        return root;
    }

    private static String textOf(Throwable throwable) {
        String message = (String) Peek.field(throwable, "java.lang.Throwable", "detailMessage");
        if (message != null && message.length() > LONGEST_MESSAGE) {
            message = message.substring(0, message.offsetByCodePoints(LONGEST_MESSAGE + 1, -1)) + "...";
        }
        return throwable.getClass().getName() + (message == null ? "" : ": " + message);
    }

    private static List<StackTraceElement> withoutOwnFrames(StackTraceElement[] frames) {
        int first = 0;
        while (first < frames.length && frames[first].getClassName().startsWith(Failure.class.getName())) {
            first++;
        }
        return List.of(Arrays.copyOfRange(frames, first, frames.length));
    }

    /** Any object may be a monitor, but only the nearest are worth noting for that. */
    private void note(Nearby nearby) {
        int plain = 0;
        for (int i = 0; i < nearby.objects().length && objects.size() < MOST_OBJECTS; i++) {
            Object object = nearby.objects()[i];
            boolean isDirect = nearby.depths()[i] <= 1;
            if (isSynchronizer(object) || (isDirect && plain++ < MOST_PLAIN_OBJECTS)) {
                objects.add(new PhantomReference<>(object, null));
                directObjects = isDirect ? objects.size() : directObjects;
            }
        }
    }

    private static boolean isSynchronizer(Object object) {
        return object instanceof Future || object instanceof Condition || object instanceof BlockingQueue
                || (object instanceof AbstractQueuedSynchronizer && !Peek.isLock(object)
                        && !(object instanceof Runnable))
                || Peek.isA(object, "java.util.concurrent.Phaser");
    }

    boolean isOf(Throwable throwable) {
        return thrown.refersTo(throwable);
    }

    Tie tieTo(List<Object> awaited) {
        for (int i = 0; i < objects.size(); i++) {
            for (Object object : awaited) {
                if (objects.get(i).refersTo(object)) {
                    return i < directObjects ? Tie.DIRECT : Tie.NEAR;
                }
            }
        }
        return Tie.NONE;
    }

    /** Returns whether the exception came from the frame's method, and from further down in it. */
    boolean hasPassed(StackTraceElement waiting) {
        for (StackTraceElement frame : frames) {
            if (isThrown && Frames.isSameMethod(frame, waiting) && frame.getLineNumber() > waiting.getLineNumber()) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the exception came through code of this class. */
    boolean cameThrough(String className) {
        for (StackTraceElement frame : frames) {
            if (isThrown && frame.getClassName().equals(className)) {
                return true;
            }
        }
        return false;
    }

    /** The clause says how the failure is tied to the wait. */
    Evidence evidence(String clause) {
        int end = Math.min(frames.size(), Math.max(Frames.firstOutsideJdk(frames), 0) + MOST_FRAMES);
        while (end > 1 && Frames.isJdk(frames.get(end - 1)) && Frames.firstOutsideJdk(frames.subList(0, end)) >= 0) {
            end--;
        }
        return new Evidence(Evidence.DROPPED, what + ' ' + Words.duration((System.nanoTime() - nanos) / 1_000_000)
                + " ago, " + clause + (isThrown ? ": " + exception : "."), List.copyOf(frames.subList(0, end)));
    }
}
