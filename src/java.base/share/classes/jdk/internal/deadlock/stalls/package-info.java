/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * Hangs that cannot be proven. They get a hint, which is never about an idle thread, and gives a fact that a thread
 * dump lacks.
 *
 * <pre>
 * Census -> Watcher (Track, Loop) -> Inquest (Sample, Role) -> Holders -> Chains -> Hints -> Finding
 *              |- News: which waits are worth a check
 *              '- Said: which threads have gone on
 * </pre>
 */
package jdk.internal.deadlock.stalls;
