/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** Reads heap dumps and thread dumps. It knows their formats, and nothing of waits. */
package jdk.jdeadlock.dump;
