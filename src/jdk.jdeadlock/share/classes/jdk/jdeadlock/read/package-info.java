/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** Reads report files and the output of {@code jcmd} into findings, and refuses bad input by file and line. */
package jdk.jdeadlock.read;
