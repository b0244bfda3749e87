/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

/**
 * What a handshake with a member of a cycle has found. The VM calls the constructor (cycleCapture.cpp).
 *
 * @param frames the stack without hidden frames
 * @param monitors the objects whose monitors the thread holds
 * @param isJoin whether the thread is in {@code Thread.join}
 * @param canThrow whether an exception may end the wait
 */
public record RawStack(StackTraceElement[] frames, Object[] monitors, boolean isJoin, boolean canThrow) {
}
