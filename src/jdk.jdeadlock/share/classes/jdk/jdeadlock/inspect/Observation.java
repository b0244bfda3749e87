/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.List;
import java.util.function.LongPredicate;
import jdk.jdeadlock.dump.ThreadDump;

/**
 * What is known of the JVM besides its heap dump.
 *
 * @param pid the process, or 0
 * @param threadDumps those that a user has given, or that were taken after the heap dump
 * @param before a thread dump that was taken before the heap dump, as the first of the others was after it; or null
 * @param hasSlept whether the thread with an id has not run from before the heap dump until after it; null if unknown
 */
public record Observation(long pid, List<ThreadDump> threadDumps, ThreadDump before, LongPredicate hasSlept) {
    /** For files of unknown age. */
    public static Observation of(List<ThreadDump> threadDumps) {
        return new Observation(threadDumps.isEmpty() ? 0 : threadDumps.get(0).pid(), threadDumps, null, null);
    }
}
