/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * Remembers tasks and threads that have failed or were dropped, as evidence of how a signal was lost.
 */
package jdk.internal.deadlock.failures;
