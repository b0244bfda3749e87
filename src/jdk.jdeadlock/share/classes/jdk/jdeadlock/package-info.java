/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** The {@code jdeadlock} launcher: its arguments, its commands and their exit statuses. */
package jdk.jdeadlock;
