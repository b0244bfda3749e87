/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

import java.util.List;

/**
 * The outcome of a merge. Its counts cover all the input, and its size depends only on the limit.
 *
 * @param files how many files were read
 * @param dead how many of the proven threads are dead; the others are stranded
 * @param totalDeadlocks how many JVMs had no application thread running
 * @param proofs the threads that are proven to be stuck
 * @param hints the threads that have merely waited for long
 * @param warnings what was left out of the input, and why
 */
public record Summary(int files, int dead, int totalDeadlocks, Section proofs, Section hints, List<String> warnings) {

    /**
     * The proofs, or the hints.
     *
     * @param threads how many threads there are
     * @param jvms in how many JVMs
     * @param causes how many faults they make up
     * @param shown the largest of the faults
     */
    public record Section(int threads, int jvms, int causes, List<Fault> shown) {
        /** Returns how many threads are in faults that are not shown. */
        public int omittedThreads() {
            return threads - shown.stream().mapToInt(fault -> fault.spread().threads()).sum();
        }
    }
}
