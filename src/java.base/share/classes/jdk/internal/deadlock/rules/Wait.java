/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.rules;

import java.util.List;
import jdk.internal.deadlock.report.Finding.Start;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Leads;

/**
 * What a tracer has found out about one waiting thread. It refers to no object of the application.
 *
 * @param thread the waiting thread; null if it has ended or moved since the check began
 * @param daemon whether it is a daemon
 * @param blocker the park blocker (may be null), the monitor's object, the joined thread, or the class being
 *        initialized
 * @param lock the lock of the JDK's that the thread is trying to take, or null
 * @param owner the one thread that can end the wait: the owner, or the joined thread. Null if there is not exactly one
 * @param verdict {@link #RUNNING} if the thread has moved since the check began, else one of the other three
 * @param kind {@link #PARK}, {@link #WAIT}, {@link #MONITOR}, {@link #JOIN} or {@link #CLASS_INIT}; for a stall also
 *        {@link #SLEEP}, {@link #IO} or {@link #SPIN}
 * @param flags a set of the flag constants
 * @param idiom the way of serving for ever in which the wait is written, or null
 * @param millis how long the thread has been in this wait
 * @param retainedBytes the heap that only stuck threads keep; an object that several share counts for the first
 * @param poolSize the number of workers in the thread's pool if all of them wait inside tasks, else 0
 * @param references Ref: who could wake the thread, as indexes into the check's array. It holds the thread's own
 *        index only if it waits for itself, as in a read lock upgrade
 * @param stack the stack without hidden frames; null for {@link #RUNNING}, and for {@link #KNOWN} in automatic checks
 * @param monitors the objects whose monitors the thread holds
 * @param start who started the thread, and where; null if not recorded
 * @param path for a {@link #SUSPECT}, the way to its blocker: a root, then one field or element a step
 * @param leads what leads to the faulty line
 */
public record Wait(ThreadId thread, boolean daemon, Subject blocker, Lock lock, ThreadId owner, int verdict, int kind,
                   int flags, ServeForever idiom, long millis, long retainedBytes, int poolSize, int[] references,
                   List<StackTraceElement> stack, List<Subject> monitors, Start start, List<String> path,
                   Leads leads) {

    // The values that the VM uses are shared with it.

    // Verdicts. The VM lists suspects only with their paths.
    public static final int RUNNING = 0;
    public static final int SUSPECT = 1;
    public static final int STRANDED = 2;
    public static final int DEAD = 3;

    // Kinds of wait.
    public static final int PARK = 0;
    public static final int WAIT = 1;
    public static final int MONITOR = 2;
    public static final int JOIN = 3;
    public static final int CLASS_INIT = 4;
    public static final int SLEEP = 5;
    public static final int IO = 6;
    public static final int SPIN = 7;

    /** An interrupt ends the wait. */
    public static final int INTERRUPTIBLE = 1;
    /** Only an owner can end the wait, and {@code references} names the owners; none means that the owner ended. */
    public static final int OWNED = 1 << 1;
    /** Ref may have more members than {@code references} lists. */
    public static final int CAPPED = 1 << 2;
    /** The check found a total deadlock: no application thread is running. */
    public static final int TOTAL = 1 << 3;
    /** Stranded only because the deadlock is total; {@code references} lists owners at most. */
    public static final int BY_TOTAL = 1 << 4;
    /** An earlier check has dealt with this wait, with this verdict or a worse one. */
    public static final int KNOWN = 1 << 5;
    /** A pool's worker that waits for a task to run. */
    public static final int IDLE_WORKER = 1 << 6;
    /** A task in the queue of a pool that has no free worker reaches the blocker. */
    public static final int QUEUED_TASK = 1 << 7;
    /** The blocker is a condition that has been signalled: the thread now waits for the condition's lock. */
    public static final int SIGNALLED = 1 << 8;
    /** A suspect whose blocker nothing that runs can reach. It has a timeout, or others have its {@code Thread}. */
    public static final int ALONE = 1 << 9;
    /** A stall, which no trace has judged just now. */
    public static final int SAMPLED = 1 << 10;
    /** A stall whose blocker the last check found reachable. */
    public static final int REACHED = 1 << 11;
    /** The wait has a timeout. */
    public static final int TIMED = 1 << 12;
    /** The wait is one of many that have run out. */
    public static final int POLLING = 1 << 13;

    /** Returns this wait as it would be had its thread moved during the check. */
    public Wait moved() {
        return new Wait(thread, daemon, blocker, lock, owner, RUNNING, kind, flags, idiom, millis, retainedBytes,
                poolSize, references, stack, monitors, start, path, leads);
    }

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }
}
