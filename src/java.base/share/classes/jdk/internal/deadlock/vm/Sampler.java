/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

/** Looks at threads and objects while the application runs (samplerNatives.cpp). Nothing here makes a pause. */
public final class Sampler {
    static {
        Vm.registerSampler(Sampler.class);
    }

    private Sampler() {
    }

    /** Fills the rows that there is room for, and returns the number of threads. */
    static native int census(long[] rows, boolean withCpuTimes);

    /** Stops one thread for a moment. Returns null if it has ended, has no frames, or is the caller. */
    public static native RawSample sample(long threadId, boolean withRoots);

    /** Asks the next check about the thread's wait, or withdraws the question. A {@link Census} has the answer. */
    public static native void inquire(long threadId, boolean isOpen);

    /** Searches at most {@code limit} objects, to this depth. Roots and targets may be null. */
    static native Nearby search(Object[] roots, int depth, int limit, Object[] targets);

    public static native RawThrow throwSite(Throwable throwable);

    /** Returns the CPU time of another process, or -1. */
    public static native long cpuNanosOf(int pid);

    /** Fills the facts about a file descriptor, and returns the name of its peer or its file. */
    static native byte[] describe(int fd, long[] facts);
}
