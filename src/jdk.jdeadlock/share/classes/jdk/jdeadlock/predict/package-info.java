/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** What both analyses share: the first pass, budgets, schedules and the form of their predictions. */
package jdk.jdeadlock.predict;
