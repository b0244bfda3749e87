/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jfr.events;

import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Description;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Timespan;
import jdk.jfr.internal.MirrorEvent;

/** Describes {@code jdk.internal.event.PartialDeadlockEvent}, which {@code java.base} commits. */
@Category("Java Application")
@Label("Partial Deadlock")
@Name("jdk.PartialDeadlock")
@Description("A thread has been proven never to wake")
@MirrorEvent(className = "jdk.internal.event.PartialDeadlockEvent")
public final class PartialDeadlockEvent extends AbstractJDKEvent {
    @Label("Thread Name")
    public String threadName;

    @Label("Java Thread Id")
    public long threadId;

    @Label("Verdict")
    @Description("Dead if nothing in the program can wake the thread, stranded if only an interrupt"
            + " or an act on a starved pool can")
    public String verdict;

    @Label("Rule")
    public String rule;

    @Label("Cause")
    @Description("The kind of diagnosis, which unlike the sentence stays as it is")
    public String cause;

    @Label("Diagnosis")
    public String diagnosis;

    @Label("Kind of Wait")
    public String waitKind;

    @Label("Blocker Class")
    public String blockerClass;

    @Label("Wait Time")
    @Timespan(Timespan.MILLISECONDS)
    public long waitTime;

    @Label("Retained Heap")
    @DataAmount
    public long retained;

    @Label("Application Frame")
    @Description("The innermost frame of the application, or else outside the JDK")
    public String applicationFrame;

    @Label("Stack of the Stuck Thread")
    public String threadStack;
}
