/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * Defines the {@code jdeadlock} tool, which merges and draws the files that
 * {@code -XX:PartialDeadlockReportFile} writes, inspects heap dumps, and predicts
 * deadlocks from the files of {@code -XX:DeadlockTraceFile}.
 *
 * @moduleGraph
 * @since 17
 */
module jdk.jdeadlock {
}
