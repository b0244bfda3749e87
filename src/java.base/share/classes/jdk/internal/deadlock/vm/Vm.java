/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import jdk.internal.deadlock.report.Jvm;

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

    /** Tells this JVM from all others. */
    public static final Jvm JVM = new Jvm(processId(), new String(hostName(), StandardCharsets.UTF_8), startTime());

    private Vm() {
    }

    private static native void registerNatives();

    static native void registerSampler(Class<Sampler> sampler);

    /** Returns the value of {@code ReportPartialDeadlocks}. */
    public static native boolean isReporting();

    /** Returns whether {@code RecoverPartialDeadlocks} is set too. */
    public static native boolean isRecovering();

    /** Returns whether {@code PartialDeadlockReportFormat} is {@code json}. */
    public static native boolean reportsJson();

    /** Returns whether the collector is one that {@link #check} can walk. */
    public static native boolean canCheck();

    /** Returns the value of {@code LongWaitThreshold}. */
    public static native long longWaitThreshold();

    /** Returns {@code DeadlockApplicationPackages}, or null. */
    static native byte[] applicationPackages();

    /** Returns the id of this process. {@link ProcessHandle} would set up lambdas and an executor. */
    private static native long processId();

    /** Asks no name server. */
    private static native byte[] hostName();

    private static native long startTime();

    /** Returns {@code PartialDeadlockReportFile} with {@code %p} and {@code %t} expanded, or null. */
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

    /** Returns whether the thread is asleep in the wait of this epoch, and an exception would leave that in order. */
    public static native boolean canThrow(Thread thread, long epoch);

    /** Interrupts the thread if it is asleep in the wait of this epoch, and returns whether it was. */
    public static native boolean interrupt(Thread thread, long epoch);

    /** Has the detector thread, if there is one, force a check after so long. Any check before that withdraws it. */
    public static native void checkAgain(long millis);

    /** Writes to standard error, giving up when it has taken nothing for a second. Returns the bytes written. */
    public static native int writeToStandardError(byte[] text);

    /** Has the detector thread, if there is one, call {@code Detector.flush} within a second. */
    public static native void noteBacklog();

    /** Ends the VM with status 3, without shutdown hooks, if {@code ExitOnPartialDeadlock} is set. */
    public static native void exitIfRequested();
}
