/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

/**
 * How far the search for deadlocks on semaphores may go.
 *
 * @param maxGroupSize the most semaphores in a group that is searched in full
 * @param maxStates the most states to visit per group; it also bounds the events that are kept in memory
 * @param threads how many groups may be searched at once; the result does not depend on it
 */
public record SearchLimits(int maxGroupSize, long maxStates, int threads) {
    public static final SearchLimits DEFAULT =
            new SearchLimits(12, 2_000_000, Runtime.getRuntime().availableProcessors());

    public SearchLimits {
        if (maxGroupSize < 0 || maxStates < 0 || threads < 1) {
            throw new IllegalArgumentException("a limit is negative, or there is no thread to search with");
        }
        // More would not fit in one table.
        maxStates = Math.min(maxStates, 1 << 28);
    }

    /** Returns how many steps of the trace may be kept in memory. */
    int maxSteps() {
        return (int) Math.max(100_000, maxStates / 2);
    }
}
