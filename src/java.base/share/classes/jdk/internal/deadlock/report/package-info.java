/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * Findings as plain data, and their text, JSON and Graphviz forms.
 *
 * <p>Nothing here knows the VM, so findings read back from a report file render like fresh ones. The code also runs
 * inside a hung application, and keeps to the restrictions of {@code jdk.internal.deadlock}.
 */
package jdk.internal.deadlock.report;
