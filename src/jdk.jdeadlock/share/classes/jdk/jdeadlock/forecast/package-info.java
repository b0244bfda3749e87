/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** Runs the analyses of a trace, and makes what they found ready to be shown: named, suppressed and grouped. */
package jdk.jdeadlock.forecast;
