/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jfr.events;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Timespan;
import jdk.jfr.internal.MirrorEvent;

/** Describes {@code jdk.internal.event.ThreadStallEvent}, which {@code java.base} commits. */
@Category("Java Application")
@Label("Thread Stall")
@Name("jdk.ThreadStall")
@Description("A hint, not a proof: a thread is at work, and has long not moved")
@MirrorEvent(className = "jdk.internal.event.ThreadStallEvent")
public final class ThreadStallEvent extends AbstractJDKEvent {
    @Label("Thread Name")
    public String threadName;

    @Label("Java Thread Id")
    public long threadId;

    @Label("Cause")
    public String cause;

    @Label("Diagnosis")
    public String diagnosis;

    @Label("Evidence")
    @Description("A line for each fact, with its kind first")
    public String evidence;

    @Label("Culprit")
    @Description("The thread at the end of its chain")
    public String culprit;

    @Label("Stall Time")
    @Timespan(Timespan.MILLISECONDS)
    public long stallTime;

    @Label("Application Frame")
    @Description("The innermost frame of the application, or else outside the JDK")
    public String applicationFrame;

    @Label("Stack of the Stalled Thread")
    public String threadStack;
}
