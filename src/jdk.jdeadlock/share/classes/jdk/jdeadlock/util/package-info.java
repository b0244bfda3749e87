/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** Containers and graphs of ints and longs, without an object for each entry. */
package jdk.jdeadlock.util;
