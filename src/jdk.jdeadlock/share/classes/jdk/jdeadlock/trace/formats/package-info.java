/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** Tells the format of a trace from its first bytes, and picks the reader. */
package jdk.jdeadlock.trace.formats;
