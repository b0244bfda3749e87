/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import jdk.internal.deadlock.report.Evidence;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Leads;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.rules.Analysis;
import jdk.internal.deadlock.rules.Wait;
import jdk.internal.deadlock.vm.Vm;

/** Turns stalled threads into findings, each with the thread at the end of its chain. */
final class Hints {
    private final long now;
    private final String trigger;
    private final String tracer;

    /** The last two are those of a {@code Check}. */
    Hints(long now, String trigger, String tracer) {
        this.now = now;
        this.trigger = trigger;
        this.tracer = tracer;
    }

    List<Finding> of(List<Party> stalled) {
        Set<Party> listed = Collections.newSetFromMap(new IdentityHashMap<>());
        listed.addAll(stalled);
        Wait[] waits = new Wait[stalled.size()];
        for (int i = 0; i < waits.length; i++) {
            waits[i] = stalled.get(i).toWait(now, leads(stalled.get(i), listed));
        }
        Analysis analysis = new Analysis(waits, Vm.JVM, tracer, trigger);
        List<Finding> findings = new ArrayList<>();
        for (int i = 0; i < waits.length; i++) {
            findings.add(analysis.finding(i));
        }
        return findings;
    }

    /** The evidence about the end of the chain comes along, unless that thread has an entry beside this one. */
    private Leads leads(Party party, Set<Party> listed) {
        List<Evidence> evidence = new ArrayList<>(party.evidence);
        Party end = party.end();
        Leads.Culprit culprit = null;
        if (end != null && end != party) {
            String tie = party.waker == end ? party.tie : "is at the end of its chain";
            culprit = new Leads.Culprit(end.id(), tie + ", and " + doing(end), end.sample.place());
            for (Evidence fact : listed.contains(end) ? List.<Evidence>of() : end.evidence) {
                evidence.add(new Evidence(fact.kind(), "About " + Words.quoted(end.id()) + ": " + fact.text(),
                        fact.stack()));
            }
        }
        return new Leads(party.sample.applicationFrame(), List.copyOf(evidence),
                party.waker == null ? null : party.waker.id(), culprit);
    }

    private String doing(Party party) {
        Sample sample = party.sample;
        if (party.role == Role.IDLE && (sample.fetches() || sample.takes())) {
            return sample.raw.isTimed() ? "waits for work, or for a task to fall due" : "waits for work";
        } else if (sample.isInNative() && sample.stack.get(0).getMethodName().startsWith("waitForProcessExit")) {
            return "waits for a child process";
        } else if (party.isInOneCall(now) && Transfer.of(sample) != null) {
            return "is in " + Transfer.of(sample).phrase();
        } else if (!sample.isWaiting() && !sample.raw.isSleeping() && !party.isInOneCall(now)
                && (party.loop() == null || party.evidence.isEmpty())) {
            return "is running";
        }
        return new Analysis(new Wait[] {party.toWait(now, Leads.NONE)}, Vm.JVM, tracer, trigger).finding(0).diagnosis();
    }
}
