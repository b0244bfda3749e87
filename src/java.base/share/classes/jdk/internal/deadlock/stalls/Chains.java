/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import jdk.internal.deadlock.failures.LostSignals;
import jdk.internal.deadlock.report.Evidence;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.vm.Census;

/** Links each wait for a signal to its likely waker, and gives the evidence that follows from who holds what. */
final class Chains {
    private final Holders holders;
    private final LostSignals lostSignals;
    private final boolean isComplete;

    /** The survey is complete if it has had room for every thread. */
    Chains(Holders holders, LostSignals lostSignals, boolean isComplete) {
        this.holders = holders;
        this.lostSignals = lostSignals;
        this.isComplete = isComplete && holders.isComplete();
    }

    void link() {
        List<Party> open = new ArrayList<>();
        for (Party waiter : holders.waiters()) {
            Holders.Holding holding = holders.of(waiter);
            if (holding.queue != null && (holding.isTaskNear || holding.active == null)) {
                queued(waiter, holding);
            } else if (holding.active != null) {
                waiter.waker = holding.active;
                waiter.tie = holding.tie;
            } else if (waiter.sample.awaitedChild() == null) {
                open.add(waiter);
            }
        }
        // A holder that waits for a thread that moves passes that on.
        for (int before = -1; before != open.size(); ) {
            before = open.size();
            for (Iterator<Party> waiters = open.iterator(); waiters.hasNext(); ) {
                if (linkToAttended(waiters.next())) {
                    waiters.remove();
                }
            }
        }
        for (Party waiter : open) {
            unattended(waiter);
        }
    }

    private static void queued(Party waiter, Holders.Holding holding) {
        List<Party> consumers = holding.queue.consumers;
        boolean isOwn = Identities.contains(consumers, waiter);
        String whom = consumers.size() == 1
                ? (isOwn ? "this very thread" : Words.quoted(consumers.get(0).id()) + ", which is stalled")
                : (isOwn ? "this thread and " + Words.count(consumers.size() - 1, "other")
                        : Words.count(consumers.size(), "thread")) + ", and all of them are stalled";
        String task = holding.task.getClass().getName();
        task = task.contains("$$Lambda") ? "a lambda of " + task.substring(0, task.indexOf("$$Lambda"))
                : Words.withArticle(task);
        waiter.evidence.add(new Evidence(Evidence.OWN_QUEUE,
                "What it waits for hangs on a task, " + task + ", that is queued for " + whom + '.'));
        waiter.isExposed |= holding.isTaskNear && (waiter.sample.awaitsFuture() || waiter.sample.loopsNearby() == 0)
                && !waiter.sample.isMain();
        waiter.hasCause = true;
        if (!isOwn) {
            waiter.waker = consumers.get(0);
            waiter.tie = "would run that task";
        }
    }

    private boolean linkToAttended(Party waiter) {
        for (Party holder : holders.of(waiter).waiting) {
            Party end = holder.end();
            if (end != null && (!end.waitsWithoutTimeout() || end.sample.awaitedChild() != null)) {
                waiter.waker = holder;
                waiter.tie = "has it in hand";
                return true;
            }
        }
        return false;
    }

    private void unattended(Party waiter) {
        LostSignals.Match match = lostSignals.of(waiter.sample.raw, waiter.sample.applicationFrame());
        if (match != null) {
            waiter.evidence.add(match.evidence());
            waiter.hasCause = true;
            waiter.isExposed |= isExposedBy(match, waiter.sample);
        }
        if (isComplete && waiter.track.answer != Census.ALONE && !waiter.sample.awaited().isEmpty()) {
            waiter.evidence.add(new Evidence(Evidence.UNATTENDED, "No running thread, queued task, timer or child"
                    + " process has what it waits for in hand, that is, within a few references."));
            waiter.isExposed |= waiter.sample.awaitsOneResult();
        }
        for (Party holder : holders.of(waiter).waiting) {
            if (match == null && holder.role == Role.AT_WORK && !holdsBack(waiter, holder)) {
                waiter.waker = holder;
                waiter.tie = "has it in hand";
                return;
            }
        }
    }

    /** Two threads that have each other's objects in hand show no order, unless a failure marks the first. */
    private boolean holdsBack(Party waiter, Party holder) {
        Holders.Holding holding = holders.of(holder);
        return holder.end() == waiter || (holding != null && Identities.contains(holding.waiting, waiter)
                && lostSignals.of(holder.sample.raw, holder.sample.applicationFrame()) == null);
    }

    /** A task that fails near a server's latch for shutting down has lost nothing. */
    static boolean isExposedBy(LostSignals.Match match, Sample waiter) {
        return waiter.awaitsFuture() || (match.isDirect() && waiter.awaitsLatch());
    }
}
