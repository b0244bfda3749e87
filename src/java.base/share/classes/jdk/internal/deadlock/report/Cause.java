/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

/** The kinds of diagnosis. Unlike the sentences, their labels are meant for scripts and stay as they are. */
public enum Cause {
    /** No other thread can reach the blocker. */
    UNREACHABLE("unreachable"),
    /** Only stuck threads can reach the blocker. */
    STUCK_WAKERS("stuck-wakers"),
    /** The blocker may be reachable, but no thread is running. */
    NOBODY_RUNNING("nobody-running"),
    /** The blocker is reachable from something that may run. */
    REACHABLE("reachable"),
    /** Something that may run has the waiter's {@code Thread}, but not its blocker. */
    THREAD_KEPT("thread-kept"),
    /** The wait is long, and no check has judged it. */
    UNCHECKED("unchecked"),
    /** The thread's waits or sleeps keep running out. */
    POLLING("polling"),
    /** The thread uses a CPU in one loop. */
    SPINNING("spinning"),
    /** The thread is in one call to the operating system. */
    IO("io"),
    /** Another thread holds the monitor or lock. */
    LOCK_HELD("lock-held"),
    /** The holder of the lock has ended. */
    LOCK_ABANDONED("lock-abandoned"),
    /** A reader asks for the write lock. */
    LOCK_UPGRADE("lock-upgrade"),
    /** A reader has to let a queued writer go first. */
    BEHIND_WRITER("behind-writer"),
    /** The thread waits for a thread to end. */
    JOIN("join"),
    /** Another thread is initializing a class that this one needs. */
    CLASS_INIT("class-init"),
    /** The task that would wake the thread is queued in a pool with no free worker. */
    POOL_STARVED("pool-starved"),
    /** A worker's executor was dropped without being shut down. */
    EXECUTOR_LEAKED("executor-leaked"),
    /** A worker has no task, and those who could give it one are waiting. */
    IDLE_WORKER("idle-worker");

    private final String label;

    Cause(String label) {
        this.label = label;
    }

    /** Returns the name used in reports. */
    public String label() {
        return label;
    }
}
