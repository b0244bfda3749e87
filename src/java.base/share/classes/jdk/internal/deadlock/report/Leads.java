/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import java.util.List;
import jdk.internal.deadlock.report.Finding.ThreadId;

/**
 * What leads from a wait to the faulty line.
 *
 * @param applicationFrame the innermost frame of the application, as opposed to its libraries; null if there is none
 * @param evidence facts about the wait
 * @param waker for a stall, the next thread in its chain; else null
 * @param culprit for a stall, the thread at the end of its chain; null if that is the thread itself, or a cycle
 */
public record Leads(StackTraceElement applicationFrame, List<Evidence> evidence, ThreadId waker, Culprit culprit) {
    /** Nothing is known. */
    public static final Leads NONE = new Leads(null, List.of(), null, null);

    /**
     * A thread that others wait for.
     *
     * @param doing a sentence that lacks its subject and its full stop
     * @param frame the line to look at; may be null
     */
    public record Culprit(ThreadId thread, String doing, StackTraceElement frame) {
    }
}
