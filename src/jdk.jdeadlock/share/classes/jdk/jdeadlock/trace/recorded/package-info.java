/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** Reads the files of {@code -XX:DeadlockTraceFile}, and turns their records into events of threads and tasks. */
package jdk.jdeadlock.trace.recorded;
