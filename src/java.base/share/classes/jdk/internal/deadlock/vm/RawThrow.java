/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

/**
 * Where an exception was made. The VM calls the constructor (throwSite.cpp).
 *
 * @param frames the innermost frames
 * @param statics the values of the static fields that those outside the JDK had yet to read
 */
public record RawThrow(StackTraceElement[] frames, Object[] statics) {
}
