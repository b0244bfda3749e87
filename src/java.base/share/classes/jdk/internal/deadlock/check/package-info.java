/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * Turns what a check of the live VM has found into the plain data of the rules.
 */
package jdk.internal.deadlock.check;
