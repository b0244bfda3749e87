/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** Finds cycles of locks, and a sync-preserving witness for each. {@code LockAnalysis} lists the phases. */
package jdk.jdeadlock.predict.locks;
