/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * The four rules and the diagnoses, over plain data. It needs no VM, so any source of waits can use it.
 */
package jdk.internal.deadlock.rules;
