/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * Decides which findings are news and which are meant to last, and takes them to standard error, the report file and
 * JFR. Start at {@code Delivery}.
 */
package jdk.internal.deadlock.delivery;
