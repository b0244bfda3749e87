/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.event;

/** The event of a hint. Its mirror in {@code jdk.jfr.events} describes the fields. */
public final class ThreadStallEvent extends Event {
    public String threadName;
    public long threadId;
    public String cause;
    public String diagnosis;
    public String evidence;
    public String culprit;
    public long stallTime;
    public String applicationFrame;
    public String threadStack;
}
