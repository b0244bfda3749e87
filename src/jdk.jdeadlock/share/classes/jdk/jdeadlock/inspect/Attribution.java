/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import jdk.internal.deadlock.rules.Wait;
import jdk.jdeadlock.util.IntList;

/**
 * Finds Ref for the stuck threads: which of the others reach their blockers. Each walks its own objects. When many
 * share a large graph, the shared objects are retired, and the lists that they would have added to are cut short.
 */
final class Attribution {
    static final int MOST_REFERENCES = 32;
    private static final int VISITS_PER_OBJECT = 4;
    private static final int FREE_VISITS = 1 << 17;

    private final Graph graph;
    private final Trace trace;
    private final BitSet seen = new BitSet();
    private final BitSet retired = new BitSet();
    /** What the current walk has entered, as a set and as a list. */
    private final BitSet entered = new BitSet();
    private final IntList visits = new IntList();
    private final Graph.Walk walk;

    private long budget = FREE_VISITS;
    private IntConsumer visit;

    Attribution(Graph graph, Trace trace) {
        this.graph = graph;
        this.trace = trace;
        walk = graph.new Walk(Graph.WEAK, this::enter);
        // A set that has its last bit is never scanned for that.
        entered.set(graph.heap.size());
    }

    void run() {
        List<Waiter> stuck = graph.waiters.stream().filter(Waiter::isStuck).toList();
        IntList queues = new IntList();
        stuck.stream().filter(waiter -> waiter.poolSize > 0)
                .forEach(waiter -> queues.add(Field.POOL_QUEUE.of(waiter.pool).number()));
        walk(queues, object -> signalledBy(object).forEach(waiter -> waiter.flags |= Wait.QUEUED_TASK));
        for (Waiter referrer : stuck) {
            boolean retires = budget < 0;
            walk(referrer.roots, object -> attribute(object, referrer, retires));
        }
    }

    private void walk(IntList roots, IntConsumer action) {
        visit = action;
        walk.startAll(roots, -1).finish();
        while (!visits.isEmpty()) {
            entered.clear(visits.removeLast());
        }
    }

    private boolean enter(int object, int source) {
        if (entered.get(object) || retired.get(object) || trace.isLive(object)) {
            return false;
        }
        entered.set(object);
        visits.add(object);
        visit.accept(object);
        return true;
    }

    private void attribute(int object, Waiter referrer, boolean retires) {
        boolean isLastVisit = retires && seen.get(object);
        budget += (seen.get(object) ? 0 : VISITS_PER_OBJECT) - 1 - graph.watchesOf(object).size();
        seen.set(object);
        if (isLastVisit) {
            retired.set(object);
        }
        signalledBy(object).forEach(waiter -> {
            boolean isNew = waiter != referrer && !waiter.references.contains(referrer);
            if (isNew && waiter.references.size() < MOST_REFERENCES) {
                waiter.references.add(referrer);
            } else if (isNew) {
                waiter.flags |= Wait.CAPPED;
            }
            waiter.flags |= isLastVisit ? Wait.CAPPED : 0;
        });
    }

    /** The Ref of a wait for a lock lists its holders only. */
    private List<Waiter> signalledBy(int object) {
        List<Graph.Watch> watches = graph.watchesOf(object);
        return watches.isEmpty() ? List.of() : watches.stream().filter(watch -> watch.way() != Graph.Way.INTERRUPT)
                .map(Graph.Watch::waiter).filter(waiter -> waiter.isStuck() && !waiter.has(Wait.OWNED)).toList();
    }
}
