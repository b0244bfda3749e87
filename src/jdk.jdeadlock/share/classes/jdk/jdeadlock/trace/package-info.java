/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** A recorded run as a stream of events that can be replayed, whatever the format of its file. */
package jdk.jdeadlock.trace;
