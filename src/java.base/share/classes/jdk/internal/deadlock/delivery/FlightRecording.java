/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.delivery;

import java.util.List;
import java.util.Objects;
import jdk.internal.deadlock.report.Evidence;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.event.PartialDeadlockEvent;
import jdk.internal.event.ThreadStallEvent;

/** Commits a JFR event for each new proof, and one of another type for each hint. */
public final class FlightRecording {
    private FlightRecording() {
    }

    public static void add(List<Finding> findings) {
        for (Finding finding : findings) {
            PartialDeadlockEvent proof = new PartialDeadlockEvent();
            ThreadStallEvent hint = new ThreadStallEvent();
            if (finding.isProof() && proof.isEnabled()) {
                fill(proof, finding);
                proof.commit();
            } else if (!finding.isProof() && hint.isEnabled()) {
                fill(hint, finding);
                hint.commit();
            }
        }
    }

    private static void fill(PartialDeadlockEvent event, Finding finding) {
        event.threadName = finding.thread().name();
        event.threadId = finding.thread().id();
        event.verdict = finding.verdict().label();
        event.rule = finding.rule().label();
        event.cause = finding.cause().label();
        event.diagnosis = finding.diagnosis();
        event.waitKind = finding.waiting().kind();
        event.blockerClass = finding.waiting().object();
        event.waitTime = finding.waiting().millis();
        event.retained = finding.retainedBytes();
        event.applicationFrame = Objects.toString(finding.place(), null);
        event.threadStack = stackOf(finding);
    }

    private static void fill(ThreadStallEvent event, Finding finding) {
        event.threadName = finding.thread().name();
        event.threadId = finding.thread().id();
        event.cause = finding.cause().label();
        event.diagnosis = finding.diagnosis();
        StringBuilder evidence = new StringBuilder();
        for (Evidence fact : finding.leads().evidence()) {
            evidence.append(evidence.isEmpty() ? "" : "\n").append(fact.kind()).append(": ").append(fact.text());
        }
        event.evidence = evidence.toString();
        event.culprit = finding.leads().culprit() == null ? null : finding.leads().culprit().thread().name();
        event.stallTime = finding.waiting().millis();
        event.applicationFrame = Objects.toString(finding.place(), null);
        event.threadStack = stackOf(finding);
    }

    private static String stackOf(Finding finding) {
        StringBuilder stack = new StringBuilder();
        for (StackTraceElement frame : finding.stack()) {
            stack.append("\n    at ").append(frame);
        }
        return stack.toString();
    }
}
