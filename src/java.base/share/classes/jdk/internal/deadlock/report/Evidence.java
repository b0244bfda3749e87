/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import java.util.List;

/**
 * A fact about a wait that a thread dump lacks.
 *
 * @param kind one of the constants, or whatever a later release has written
 * @param text whole sentences, each of them true as it stands
 * @param stack where a task failed or was dropped; else empty
 */
public record Evidence(String kind, String text, List<StackTraceElement> stack) {
    /** What it waits for hangs on a task that is queued for stalled threads. */
    public static final String OWN_QUEUE = "own-queue";
    /** The lock's owner has gone back to waiting for work. */
    public static final String OWNER_IDLE = "owner-idle";
    /** Nothing that moves has it in hand. */
    public static final String UNATTENDED = "unattended";
    /** Nothing that runs reaches it. */
    public static final String UNREACHABLE = "unreachable";
    /** A task or thread that had it has failed, or was discarded. */
    public static final String DROPPED = "dropped";
    /** The thread or its waker is in one read or write. */
    public static final String IO = "io";
    /** Its waits or sleeps keep running out. */
    public static final String POLLING = "polling";
    /** It uses a CPU in one loop. */
    public static final String SPINNING = "spinning";

    /** For a fact without frames. */
    public Evidence(String kind, String text) {
        this(kind, text, List.of());
    }
}
