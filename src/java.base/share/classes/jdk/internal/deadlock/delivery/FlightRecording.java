/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.delivery;

import java.util.List;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.event.PartialDeadlockEvent;

/** Commits a JFR event for each new proof. */
public final class FlightRecording {
    private FlightRecording() {
    }

    public static void add(List<Finding> findings) {
        for (Finding finding : findings) {
            PartialDeadlockEvent event = new PartialDeadlockEvent();
            if (finding.isProof() && event.isEnabled()) {
                fill(event, finding);
                event.commit();
            }
        }
    }

    private static void fill(PartialDeadlockEvent event, Finding finding) {
        event.threadName = finding.thread().name();
        event.threadId = finding.thread().id();
        event.verdict = finding.verdict().label();
        event.rule = finding.rule().label();
        event.diagnosis = finding.diagnosis();
        event.waitKind = finding.waiting().kind();
        event.blockerClass = finding.waiting().object();
        event.waitTime = finding.waiting().millis();
        event.retained = finding.retainedBytes();
        event.applicationFrame = finding.applicationFrame() == null ? null : finding.applicationFrame().toString();

        StringBuilder stack = new StringBuilder();
        for (StackTraceElement frame : finding.stack()) {
            stack.append("\n    at ").append(frame);
        }
        event.threadStack = stack.toString();
    }
}
