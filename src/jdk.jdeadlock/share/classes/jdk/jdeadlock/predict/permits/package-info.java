/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** Finds deadlocks on semaphores by a search of schedules. {@code PermitAnalysis} lists the phases. */
package jdk.jdeadlock.predict.permits;
