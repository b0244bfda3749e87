/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

import java.io.IOException;

/** The VM's side of the detector (deadlockNatives.cpp). */
public final class Vm {
    // Tracers.
    public static final int G1 = 0;
    public static final int SAFEPOINT = 1;

    // Triggers.
    public static final int CYCLE = 0;
    public static final int REQUEST = 1;
    public static final int EXIT = 2;

    static {
        registerNatives();
    }

    private Vm() {
    }

    private static native void registerNatives();

    static native void registerSampler(Class<Sampler> sampler);

    /** Returns the value of {@code ReportPartialDeadlocks}. */
    public static native boolean isReporting();

    /** Returns the value of {@code LongWaitThreshold}. */
    public static native long longWaitThreshold();

    /** Returns {@code DeadlockApplicationPackages}, or null. */
    static native byte[] applicationPackages();

    /** Returns the id of this process. {@link ProcessHandle} would set up lambdas and an executor. */
    public static native long processId();

    /** Returns {@code PartialDeadlockReportFile} with {@code %p} expanded, or null. */
    public static native byte[] reportFile();

    /**
     * Opens the report file and appends to it, giving up after a few seconds.
     *
     * @param taken gets the number of bytes that the file has taken
     * @return null, or why it has taken no more
     */
    public static native String appendToReportFile(byte[] lines, int[] taken);

    /** Returns {@code PartialDeadlockSuppressions}, or null. */
    public static native byte[] suppressionsFile();

    /** Returns a file descriptor for reading that file. */
    public static native int openSuppressionsFile() throws IOException;

    /**
     * Runs the safepoint tracer, and returns every stuck thread.
     *
     * @param explain whether to add the application's suspects, with their paths
     * @throws UnsupportedOperationException under a collector that the tracer cannot walk
     * @throws OutOfMemoryError if there is no native memory for the tracer
     */
    public static native RawWait[] check(boolean explain);

    /** Notes on the thread that this proof has been dealt with, for later checks and for thread dumps. */
    public static native void markReported(Thread thread, long epoch, int verdict);

    /** For a thread that ends: returns the keys of the read locks that it leaves locked, or null. */
    public static native Object[] abandonReadLocks();

    /** Returns a number that moves whenever the thread begins or ends a wait; 0 if it has ended. */
    public static native long epoch(Thread thread);

    /** Reads the stack of a thread that is in the wait of this epoch and kind. Returns null if it is not. */
    public static native RawStack capture(Thread thread, long epoch, int kind);

    /** Writes to standard error, giving up when it has taken nothing for a second. Returns the bytes written. */
    public static native int writeToStandardError(byte[] text);

    /** Has the detector thread, if there is one, call {@code Detector.flush} within a second. */
    public static native void noteBacklog();

    /** Ends the VM with status 3, without shutdown hooks, if {@code ExitOnPartialDeadlock} is set. */
    public static native void exitIfRequested();
}
