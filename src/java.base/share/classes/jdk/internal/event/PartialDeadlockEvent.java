/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.event;

/** The event of a thread that will never wake. Its mirror in {@code jdk.jfr.events} describes the fields. */
public final class PartialDeadlockEvent extends Event {
    public String threadName;
    public long threadId;
    public String verdict;
    public String rule;
    public String cause;
    public String diagnosis;
    public String waitKind;
    public String blockerClass;
    public long waitTime;
    public long retained;
    public String applicationFrame;
    public String threadStack;
}
