/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.deadlock.delivery.Suppressions;
import jdk.internal.deadlock.report.Evidence;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.report.Leads;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.rules.StackShape;
import jdk.internal.deadlock.rules.Wait;
import jdk.jdeadlock.dump.Instance;

/** Picks the threads that are at work and not proven, and says what a dump shows of each. */
final class Hints {
    private static final int LONGEST_CHAIN = 64;
    private static final int MOST_PATHS_OF_A_STACK = 8;

    private final List<Waiter> waiters;
    private final Trace trace;
    private final boolean isAnyRunning;
    private final Map<StackShape, Integer> pathCounts = new IdentityHashMap<>();

    Hints(List<Waiter> waiters, Trace trace) {
        this.waiters = waiters;
        this.trace = trace;
        isAnyRunning = waiters.stream().anyMatch(waiter -> !isService(waiter) && !waitsForGood(waiter));
    }

    /** The JVM's own threads are daemons, and run no code but the JDK's. */
    static boolean isService(Waiter waiter) {
        return waiter.shape.stack.isEmpty() || (waiter.isDaemon() && waiter.shape.ownFrames == 0
                && waiter.shape.stack.stream().noneMatch(frame -> frame.getClassName().contains("Selector")));
    }

    private static boolean waitsForGood(Waiter waiter) {
        return waiter.kind != Waiter.NOT_WAITING && waiter.kind != Wait.IO && !waiter.has(Wait.TIMED);
    }

    private static boolean isIdle(Waiter waiter) {
        return waiter.shape.fetches() || (waiter.shape.takes() && !waiter.shape.isDeep());
    }

    /** A thread with a timeout, or in a call to the system, must be known not to have moved. */
    boolean isDue(Waiter waiter) {
        StackShape shape = waiter.shape;
        if (waiter.kind == Waiter.NOT_WAITING || shape.ownFrames == 0) {
            return false;
        } else if (!waitsForGood(waiter)) {
            return waiter.isStill && !isIdle(waiter) && shape.isAtWork(true);
        }
        return (waiter.has(Wait.OWNED) && waiter.kind != Wait.JOIN) || shape.waitsForRoom() || (!isIdle(waiter)
                && (shape.isAtWork(false) || !isAnyRunning || waiter.doubt == Doubt.UNPARK_UNKNOWN));
    }

    /** Returns a line for each place where threads wait that are neither idle nor plainly at work. */
    List<String> others(Suppressions suppressions) {
        Map<StackTraceElement, List<ThreadId>> places = new LinkedHashMap<>();
        for (Waiter waiter : waiters) {
            if (waitsForGood(waiter) && !waiter.isStuck() && waiter.shape.place() != null && !isIdle(waiter)
                    && !isDue(waiter) && !waiter.matches(suppressions)) {
                places.computeIfAbsent(waiter.shape.place(), place -> new ArrayList<>()).add(waiter.id);
            }
        }
        return places.entrySet().stream().map(place -> "Waiting, perhaps for work: " + Words.names(place.getValue())
                + ", at " + Frames.text(place.getKey())).toList();
    }

    /** Returns the flags of its {@link Wait}, which call the blocker reachable only if the trace has seen it. */
    int flagsOf(Waiter waiter) {
        return waiter.flags | (waiter.wokenBy == null || waiter.doubt != null ? Wait.SAMPLED : 0);
    }

    /** A path may be as long as the heap, so of a crowd only the first get one. */
    List<String> pathOf(Waiter waiter) {
        return waiter.wokenBy == null || waiter.doubt == Doubt.STACKS_MISSING
                || pathCounts.merge(waiter.shape, 1, Integer::sum) > MOST_PATHS_OF_A_STACK ? List.of()
                : trace.pathTo(waiter.wokenBy);
    }

    Leads leadsOf(Waiter waiter) {
        List<Evidence> evidence = new ArrayList<>();
        Waiter waker = waiter.references.isEmpty() ? null : waiter.references.get(0);
        if (waker != null && waiter.kind != Wait.JOIN && waker.shape.fetches()) {
            evidence.add(new Evidence(Evidence.OWNER_IDLE,
                    Words.quoted(waker.id) + " holds it, and has gone back to waiting for work."));
        }
        if (waiter.has(Wait.ALONE) || waiter.doubt == Doubt.UNPARK_UNKNOWN) {
            evidence.add(new Evidence(Evidence.UNREACHABLE, waiter.has(Wait.ALONE)
                    ? "No running thread and no static reaches what it waits for. Only its Thread is kept."
                    : "No running thread and no static can unpark it. It is stuck, unless one just has."));
        }
        if (waiter.doubt == Doubt.STACKS_MISSING && !waiter.has(Wait.OWNED)) {
            evidence.add(new Evidence(Evidence.UNREACHABLE, "Nothing in the dump that runs reaches what it waits for."
                    + " But it lacks frames of a virtual thread that may run; another dump may give a proof."));
        }
        Instance queue = Field.POOL_QUEUE.orNull(waiter.pool);
        if (queue != null && waiter.wokenBy != null && trace.wayTo(waiter.wokenBy).contains(queue)) {
            evidence.add(new Evidence(Evidence.OWN_QUEUE,
                    "What it waits for is reached through the queue of its own pool."));
        }
        if (!isAnyRunning) {
            evidence.add(new Evidence(Evidence.UNATTENDED, "Every thread of the application waits with no timeout."));
        }
        return new Leads(waiter.shape.applicationFrame(), List.copyOf(evidence), waker == null ? null : waker.id,
                culpritOf(waiter));
    }

    private static Leads.Culprit culpritOf(Waiter waiter) {
        Waiter end = waiter;
        for (int steps = 0; !end.references.isEmpty(); steps++) {
            if (steps == LONGEST_CHAIN) {
                return null;
            }
            end = end.references.get(0);
        }
        String doing = end.shape.fetches() ? "waits for work" : end.kind == Waiter.NOT_WAITING ? "is not known to wait"
                : end.kind == Wait.IO ? "is in one native call" : waitsForGood(end) ? "waits with no timeout"
                : "waits with a timeout";
        return end == waiter ? null
                : new Leads.Culprit(end.id, "is at the end of its chain, and " + doing, end.shape.place());
    }
}
