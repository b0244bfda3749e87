/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** Reads the traces of other tools: RapidBin, and its text form STD. */
package jdk.jdeadlock.trace.foreign;
