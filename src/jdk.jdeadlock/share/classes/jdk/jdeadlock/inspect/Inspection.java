/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import jdk.internal.deadlock.delivery.Suppressions;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.Check;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Jvm;
import jdk.internal.deadlock.report.Leads;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.rules.Analysis;
import jdk.internal.deadlock.rules.Lock;
import jdk.internal.deadlock.rules.Subject;
import jdk.internal.deadlock.rules.Wait;
import jdk.jdeadlock.dump.Heap;
import jdk.jdeadlock.dump.ThreadDump;
import jdk.jdeadlock.util.Progress;

/**
 * Judges the threads of a heap dump.
 *
 * <pre>
 * Heap -> WaitReader, Owners, Belongings -> Graph -> Trace -> Attribution, Hints -> rules -> Result
 * </pre>
 */
public final class Inspection {
    private final Heap heap;
    private final Observation observation;
    private final List<Waiter> waiters;
    private final Graph graph;
    private final Monitors monitors;

    private Inspection(Heap heap, Observation observation) {
        this.heap = heap;
        this.observation = observation;
        Shapes shapes = new Shapes(heap);
        waiters = heap.threads().stream().map(thread -> new Waiter(thread, shapes.of(thread)))
                .sorted(Comparator.comparingLong(waiter -> waiter.id.id())).toList();
        graph = new Graph(heap, waiters);
        monitors = new Monitors(graph, observation);
    }

    public static Result run(Heap heap, Observation observation, Suppressions suppressions, Progress progress) {
        Inspection inspection = new Inspection(heap, observation);
        inspection.readWaits();
        Trace trace = new Trace(inspection.graph, progress, inspection.lacksVirtualThreads());
        trace.run();
        new Attribution(inspection.graph, trace).run();
        return inspection.review(new Hints(inspection.waiters, trace), suppressions);
    }

    private void readWaits() {
        WaitReader reader = new WaitReader(graph, monitors, observation);
        Owners owners = new Owners(graph, monitors);
        Belongings belongings = new Belongings(graph);
        Map<Waiter, Waiter> mounted = new HashMap<>();
        waiters.forEach(waiter -> mounted.put(graph.waiterOf(Field.VIRTUAL_CARRIER.orNull(waiter.thread)), waiter));
        mounted.remove(null);
        each(waiter -> !mounted.containsKey(waiter), reader::read);
        each(waiter -> !waiter.isAwake && waiter.has(Wait.OWNED), owners::resolve);
        each(waiter -> !waiter.isAwake, belongings::withhold);
        each(waiter -> waiter.shape.calls("ForkJoinPool", "awaitWork"), belongings::forgetLastTask);
        mounted.forEach(belongings::merge);
        belongings.withholdQueues();
        belongings.withholdLists();
    }

    private void each(Predicate<Waiter> filter, Consumer<Waiter> action) {
        for (Waiter waiter : waiters) {
            try {
                if (filter.test(waiter)) {
                    action.accept(waiter);
                }
            } catch (UnknownLayoutException e) {
                waiter.giveUp(Doubt.LAYOUT_UNKNOWN);
            }
        }
    }

    /** The first updates of 21 list no virtual threads, and so not what their frames hold. */
    private boolean lacksVirtualThreads() {
        return heap.threadObjects().stream().anyMatch(thread -> graph.waiterOf(thread) == null
                && Field.VIRTUAL_STATE.isIn(thread) && ThreadStates.hasFrames(thread));
    }

    private Result review(Hints hints, Suppressions suppressions) {
        List<Waiter> listed = waiters.stream()
                .filter(waiter -> waiter.kind != Waiter.NOT_WAITING && (waiter.isStuck() || hints.isDue(waiter)))
                .toList();
        Map<Waiter, Integer> indexes = new HashMap<>();
        listed.forEach(waiter -> indexes.put(waiter, indexes.size()));
        Wait[] waits = listed.stream().map(waiter -> waitOf(waiter, hints, indexes)).toArray(Wait[]::new);
        Analysis analysis = new Analysis(waits, heap.time(), new Jvm(observation.pid()), Check.HEAP_DUMP, "request");
        List<Finding> findings = new ArrayList<>();
        List<ThreadId> suppressed = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        boolean isAnyServing = waiters.stream().anyMatch(waiter -> !waiter.isStuck() && !Hints.isService(waiter));
        for (int i = 0; i < waits.length; i++) {
            Waiter waiter = listed.get(i);
            if (waiter.matches(suppressions)) {
                suppressed.add(waiter.id);
            } else if (isAnyServing && Idioms.servesForEver(waiter)) {
                notes.add("Note: " + Words.quoted(waiter.id) + (waiter.kind == Wait.JOIN ? " joins itself"
                        : " waits for what nobody else has") + ", which is taken to mean \"serve for ever\".");
            } else if (analysis.verdict(i) != null) {
                findings.add(analysis.finding(i));
            }
        }
        if (!suppressed.isEmpty()) {
            notes.add("Suppressed: " + Words.names(suppressed));
        }
        return new Result(analysis.check(), findings, notes, hints.others(suppressions), coverage());
    }

    private Wait waitOf(Waiter waiter, Hints hints, Map<Waiter, Integer> indexes) {
        boolean isLock = waiter.kind == Wait.PARK && waiter.blocker != null && Owners.isTrustedLock(waiter.blocker);
        Lock lock = isLock ? new Lock(Owners.isReadWriteLock(waiter.blocker), (int) waiter.blocker.id()) : null;
        Subject blocker = waiter.blocker == null ? waiter.subject : Subjects.of(waiter.blocker);
        boolean isStuck = waiter.isStuck();
        int[] references = !isStuck ? new int[0]
                : waiter.references.stream().filter(indexes::containsKey).mapToInt(indexes::get).toArray();
        return new Wait(waiter.id, waiter.isDaemon(), blocker, lock, waiter.owner, waiter.verdict, waiter.kind,
                isStuck ? waiter.flags : hints.flagsOf(waiter), null, 0, 0, waiter.poolSize, references,
                waiter.shape.stack, monitors.heldBy(waiter), null, isStuck ? List.of() : hints.pathOf(waiter),
                isStuck ? new Leads(waiter.shape.applicationFrame(), List.of(), null, null) : hints.leadsOf(waiter));
    }

    private String coverage() {
        Map<Doubt, Long> doubts = waiters.stream()
                .filter(waiter -> waiter.doubt != null && (waiter.shape.ownFrames > 0 || waiter.has(Wait.OWNED)))
                .collect(Collectors.groupingBy(waiter -> waiter.doubt, TreeMap::new, Collectors.counting()));
        List<String> parts = new ArrayList<>();
        doubts.forEach((doubt, count) -> parts.add(Words.count(count, "thread") + ' ' + doubt.phrase));
        if (observation.threadDumps().stream().noneMatch(ThreadDump::isPrinted)) {
            parts.add("waits for a class's initialization, which only --threads with Thread.print shows");
        }
        parts.add("waits with a timeout");
        boolean assumes = waiters.stream().anyMatch(waiter -> waiter.isStuck() && !waiter.has(Wait.OWNED));
        return "Not judged, of " + Words.count(waiters.size(), "thread") + ": " + String.join("; ", parts) + '.'
                + (assumes ? " Assumed: no waker holds the object only by a JNI weak reference, or through an object"
                        + " that the JIT has taken apart." : "");
    }
}
