/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * Finds threads that can never wake.
 *
 * <p>{@link jdk.deadlock.Deadlocks#check()} asks the virtual machine for the threads that it can prove to be stuck,
 * and returns a {@link jdk.deadlock.StuckThread} for each. This package is particular to the Standstill build of the
 * JDK.
 */
package jdk.deadlock;
