/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * {@code ThrowOnDeadlock}: finds cycles of owners, and has their members throw. Start at {@code CycleBreaker}.
 */
package jdk.internal.deadlock.cycles;
