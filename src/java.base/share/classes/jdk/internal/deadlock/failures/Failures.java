/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.failures;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.vm.Nearby;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.Sampler;
import jdk.internal.misc.Unsafe;

/**
 * The hooks through which the class library tells of tasks and threads that fail or are dropped, and the last few
 * hundred of those. Each call stands behind {@code Flags.REPORTING}.
 *
 * <p>The hooks run in the application's threads, so they take no lock and throw nothing. They note a few failures a
 * second, and a frequent kind crowds out only those whose stacks fall into its own bucket.
 */
public final class Failures {
    private static final int BUCKETS = 32;
    private static final int PER_BUCKET = 8;
    private static final long NANOS_EACH = 50_000_000;
    private static final long BURST = 64;

    private static final AtomicLong[] EARNED_AT = {new AtomicLong(), new AtomicLong()};
    private static final int THROWN = 0;
    private static final int DROPPED = 1;
    private static final long START = System.nanoTime();

    private static final Failure[] RING = new Failure[BUCKETS * PER_BUCKET];
    private static final AtomicInteger COUNT = new AtomicInteger();
    private static volatile Failure latest;

    static {
        // The VM initializes this class at start-up. One whose initializer runs out of stack would stay unusable.
        for (Class<?> c : new Class<?>[] {Sampler.class, Peek.class, Nearby.class, Words.class}) {
            Unsafe.getUnsafe().ensureClassInitialized(c);
        }
    }

    private Failures() {
    }

    /** A task has thrown. */
    public static void threw(Object task, Throwable throwable) {
        note(THROWN, "A task failed in ", task, throwable);
    }

    /** The current thread is about to end. A pool's worker has told of this exception already. */
    public static void died(Thread thread, Throwable throwable) {
        Failure last = latest;
        if (last == null || !last.isOf(throwable)) {
            note(THROWN, "An uncaught exception ended ", thread, throwable);
        }
    }

    /** Two of the JDK's handlers run the task after all. */
    public static void rejected(Object task, Object handler) {
        String name = handler.getClass().getName();
        if (!name.endsWith("Executor$CallerRunsPolicy") && !name.endsWith("Executor$DiscardOldestPolicy")) {
            note(DROPPED, "An executor rejected a task of ", task, null);
        }
    }

    /** The oldest task of a full queue has made room for another. */
    public static void discarded(Object task) {
        note(DROPPED, "A queued task was discarded by ", task, null);
    }

    /** For the tasks that {@code shutdownNow} hands back. */
    public static void drained(List<Runnable> tasks) {
        for (int i = 0; i < tasks.size() && i < PER_BUCKET; i++) {
            note(DROPPED, "A queued task was taken out at a shutdown by ", tasks.get(i), null);
        }
    }

    /** A task is cancelled before it has run. That is the usual end of a timeout, which is left out. */
    public static void cancelled(Object task) {
        if (!Peek.isA(task, "java.util.concurrent.ScheduledThreadPoolExecutor$ScheduledFutureTask")) {
            note(DROPPED, "A task that had not run was cancelled by ", task, null);
        }
    }

    private static void note(int kind, String what, Object task, Throwable throwable) {
        long now = System.nanoTime() - START;
        long earnedAt = EARNED_AT[kind].get();
        if (earnedAt > now + BURST * NANOS_EACH) {
            return;
        }
        EARNED_AT[kind].set(Math.max(earnedAt, now) + NANOS_EACH);
        try {
            Failure failure = new Failure(what + Words.quoted(Peek.identify(Thread.currentThread())), task, throwable);
            int bucket = Math.floorMod(Frames.hash(failure.frames), BUCKETS);
            latest = failure; // This also publishes it.
            RING[bucket * PER_BUCKET + Math.floorMod(COUNT.getAndIncrement(), PER_BUCKET)] = failure;
        } catch (VirtualMachineError | LinkageError e) {
            EARNED_AT[kind].set(now + 2 * BURST * NANOS_EACH); // Heap or stack is short: keep out of the way.
        }
    }

    /** Returns a number that moves with each failure that is noted. */
    public static int count() {
        return COUNT.get();
    }

    static List<Failure> newestFirst() {
        List<Failure> failures = new ArrayList<>();
        for (int i = 0; latest != null && i < RING.length; i++) {
            Failure failure = RING[i];
            int at = 0;
            while (failure != null && at < failures.size() && failures.get(at).nanos - failure.nanos > 0) {
                at++;
            }
            if (failure != null) {
                failures.add(at, failure);
            }
        }
        return failures;
    }
}
