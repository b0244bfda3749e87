/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

/**
 * What the VM has found out about one waiting thread. The VM calls the constructor (waitFactory.cpp).
 *
 * <p>A {@code Wait} holds the thread and its blocker, which makes them reachable and would change the next verdict.
 * It must not outlive the call that receives it.
 *
 * @param thread the waiting thread; null if it has ended or moved since the check began
 * @param blocker the park blocker (may be null), the monitor's object, the joined thread, or the class being
 *        initialized
 * @param owner for an {@link #OWNED} wait, the first of the owners if it is still there; else null
 * @param epoch identifies this wait among the thread's waits
 * @param verdict {@link #RUNNING} if the thread has moved since the check began, else one of the other three
 * @param kind {@link #PARK}, {@link #WAIT}, {@link #MONITOR}, {@link #JOIN} or {@link #CLASS_INIT}
 * @param flags a set of the flag constants
 * @param idiom how the wait is written, for {@link ServeForever}; 0 if in no special way, or without a stack
 * @param millis how long the thread has been in this wait
 * @param retainedBytes the heap that only stuck threads keep; an object that several share counts for the first
 * @param poolSize the number of workers in the thread's pool if all of them wait inside tasks, else 0
 * @param references Ref: who could wake the thread, as indexes into the check's array. It holds the thread's own
 *        index only if it waits for itself, as in a read lock upgrade
 * @param stack the stack without hidden frames; null for {@link #RUNNING}, and for {@link #KNOWN} in automatic checks
 * @param monitors the objects whose monitors the thread holds; null when the stack is
 * @param starterName the name of the thread that started this one; null if not recorded
 * @param starterId the id of that thread
 * @param startStack the last JDK frame and the first application frames of the call to {@code Thread.start};
 *        null if not recorded
 * @param path for a {@link #SUSPECT}, the way to its blocker: a root, then one field or element a step;
 *        null if there is none to show
 */
record Wait(Thread thread, Object blocker, Thread owner, long epoch, int verdict, int kind, int flags, int idiom,
            long millis, long retainedBytes, int poolSize, int[] references, StackTraceElement[] stack,
            Object[] monitors, String starterName, long starterId, StackTraceElement[] startStack, String[] path) {

    // Verdicts. The VM lists suspects only for -explain and as long-wait hints.
    static final int RUNNING = 0;
    static final int SUSPECT = 1;
    static final int STRANDED = 2;
    static final int DEAD = 3;

    // Kinds of wait.
    static final int PARK = 0;
    static final int WAIT = 1;
    static final int MONITOR = 2;
    static final int JOIN = 3;
    static final int CLASS_INIT = 4;

    /** An interrupt ends the wait. */
    static final int INTERRUPTIBLE = 1;
    /** Only an owner can end the wait, and {@code references} names the owners; none means that the owner ended. */
    static final int OWNED = 1 << 1;
    /** Ref may have more members than {@code references} lists. */
    static final int CAPPED = 1 << 2;
    /** The check found a total deadlock: no application thread is running. */
    static final int TOTAL = 1 << 3;
    /** Stranded only because the deadlock is total; {@code references} lists owners at most. */
    static final int BY_TOTAL = 1 << 4;
    /** {@link Vm#markReported} has been called for this wait, with this verdict or a worse one. */
    static final int KNOWN = 1 << 5;
    /** A pool's worker that waits for a task to run. */
    static final int IDLE_WORKER = 1 << 6;
    /** A task in the queue of a pool that has no free worker reaches the blocker. */
    static final int QUEUED_TASK = 1 << 7;
    /** The blocker is a condition that has been signalled: the thread now waits for the condition's lock. */
    static final int SIGNALLED = 1 << 8;
    /** A suspect that has waited longer than {@code LongWaitThreshold}. */
    static final int HINT = 1 << 9;

    boolean has(int flag) {
        return (flags & flag) != 0;
    }
}
