/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import jdk.internal.deadlock.report.Finding.ThreadId;

/**
 * A thread that had a proof or a hint has gone on.
 *
 * @param time milliseconds since 1970
 * @param jvm the process
 * @param thread the thread, with the name that its finding had
 * @param daemon whether it is a daemon
 * @param wasProof whether that finding was a proof
 * @param hasEnded whether the thread has also ended
 * @param millis about how long it had not moved
 */
public record Resumption(long time, Jvm jvm, ThreadId thread, boolean daemon, boolean wasProof, boolean hasEnded,
                         long millis) {
}
