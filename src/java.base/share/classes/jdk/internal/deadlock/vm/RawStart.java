/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

/** A call to {@code Thread.start}. The VM calls the constructor (startSite.cpp). */
public record RawStart(long starterId, String starterName, StackTraceElement[] stack) {
}
