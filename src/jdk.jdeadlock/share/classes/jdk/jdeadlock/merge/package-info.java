/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** Groups the findings of many JVMs by cause, and ranks the causes. It starts at {@code Merger}. */
package jdk.jdeadlock.merge;
