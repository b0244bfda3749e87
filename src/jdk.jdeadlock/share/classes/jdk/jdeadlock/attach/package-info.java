/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** Takes the dumps of a running JVM, with the {@code jcmd} of the JDK that runs this tool. */
package jdk.jdeadlock.attach;
