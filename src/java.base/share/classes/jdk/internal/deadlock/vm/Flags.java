/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

/**
 * The VM flags that the hooks in the class library test. The compilers fold them, so a hook that is off costs nothing.
 *
 * <p>Threads and locks are in use from the first moments of start-up, so this class depends on no other.
 */
public final class Flags {
    /** The value of {@code ThrowOnDeadlock}. */
    public static final boolean THROW_ON_DEADLOCK;

    /** Whether {@code DeadlockTraceFile} or {@code DeadlockSteering} is set. */
    public static final boolean RECORDING;
    /** The value of {@code ReportPartialDeadlocks} at start-up. */
    public static final boolean REPORTING;

    /** Whether some thread has an order to throw when it wakes. Only {@code Eviction} sets it. */
    public static volatile boolean evicting;

    static {
        int flags = read();
        THROW_ON_DEADLOCK = (flags & 1) != 0;
        RECORDING = (flags & 2) != 0;
        REPORTING = (flags & 4) != 0;
    }

    private Flags() {
    }

    /** Returns a bit for each constant, in their order (deadlockNatives.cpp). */
    private static native int read();
}
