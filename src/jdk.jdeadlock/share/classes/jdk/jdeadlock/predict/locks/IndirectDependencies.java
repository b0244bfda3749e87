/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import jdk.jdeadlock.predict.Budget;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.InternedLists;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.LongList;

/**
 * Follows the joins and awaits of units that hold locks. Such a lock guards what lies wholly inside its section, even
 * in another unit. And whatever lock the awaited unit wants, the holder wants too.
 */
final class IndirectDependencies {
    private static final int NONE = -1;
    /** In place of a route: the holder cannot get to its wait before this step has run. */
    private static final int ALREADY_RUN = Integer.MAX_VALUE;
    /** How many routes to one step are followed. They differ in who else is stuck, and so in the guards. */
    private static final int ROUTES = 3;

    private final ReducedTrace reduced;
    private final Steps steps;
    private final LockDependencies dependencies;
    private final Budget budget;
    /** The guards that a step has from other units. */
    private final LongIntMap inherited = new LongIntMap();
    /** The steps that have a want in their past. */
    private final BitSet afterWant = new BitSet();
    /** A step and a route in each entry, the latest step first, and for one step the newest route. */
    private final PriorityQueue<Long> queue = new PriorityQueue<>(Comparator.reverseOrder());
    private int queuedRoutes;
    private final LongList indirectWants = new LongList();

    private IndirectDependencies(ReducedTrace reduced) {
        this.reduced = reduced;
        steps = reduced.steps;
        dependencies = reduced.dependencies;
        budget = Limits.waits(steps.size());
    }

    /** Adds the guards and the indirect waiters, and returns the steps of those. */
    static Buckets.Source find(ReducedTrace reduced) {
        var search = new IndirectDependencies(reduced);
        if (!reduced.spanningSections.isEmpty()) {
            search.followAll();
        }
        return Buckets.backwards(search.indirectWants);
    }

    private void followAll() {
        for (int step = 0; step < steps.size(); step++) {
            if (reduced.isWant(step) || isAfterWant(steps.previous(step)) || isAfterWant(steps.cause(step))) {
                afterWant.set(step);
            }
        }
        var past = new HappensBeforeClosure(steps, budget);
        var inside = new StepSet(steps.size());
        for (int i = 0; i < reduced.spanningSections.size() && mayGoOn(); i += 2) {
            handDown(reduced.spanningSections.get(i), reduced.spanningSections.get(i + 1), past, inside);
        }
        for (int step = 0; step < steps.size(); step++) {
            if (steps.kind(step).isWait() && holdsSuspect(steps.waiter(step)) && mayGoOn()) {
                findWantsBehind(step);
            }
        }
    }

    private boolean isAfterWant(int step) {
        return step != NONE && afterWant.get(step);
    }

    private boolean holdsSuspect(int waiter) {
        return Arrays.stream(dependencies.heldBy(waiter))
                .anyMatch(hold -> reduced.lockGraph.inCycles().get(Hold.lock(hold)));
    }

    private boolean mayGoOn() {
        if (budget.isSpent()) {
            reduced.shortfalls.add("So many joins and awaits happen under a lock that the later ones were left out.");
        }
        return !budget.isSpent() && reduced.hasRoom();
    }

    /** Gives a guard to the steps of other units that come after the acquisition and before its release. */
    private void handDown(int acquisition, int holder, HappensBeforeClosure past, StepSet inside) {
        past.reset(acquisition);
        past.add(steps.release(acquisition));
        int[] holdersStep = {acquisition};
        past.forEachAfter(acquisition, inside, step -> {
            if (steps.previous(step) == holdersStep[0] && steps.kind(step) != Steps.Kind.BOTH) {
                holdersStep[0] = step;
            } else if (inside.has(steps.previous(step)) && (reduced.isWant(step) || steps.kind(step).isWait())) {
                guard(step, steps.hold(acquisition), holder);
            }
        });
    }

    private void guard(int step, int hold, int holder) {
        int waiter = steps.waiter(step);
        // Without a waiter, the step matters only in a route. There the holder's waiter mostly has the guard too.
        if (waiter == NONE && inherited.size() < Limits.ENTRIES) {
            inherited.put(step, dependencies.withGuard(inherited.getOrZero(step), hold, holder));
        } else if (waiter != NONE && reduced.hasRoom()) {
            steps.setWaiter(step, dependencies.variant(dependencies.dependency(waiter), dependencies.unit(waiter),
                    dependencies.withGuard(dependencies.guards(waiter), hold, holder), InternedLists.EMPTY));
        }
    }

    /** Walks back from a wait, until all that is left has run before the holder gets there. */
    private void findWantsBehind(int wait) {
        enqueue(steps.previous(wait), ALREADY_RUN);
        enqueueSource(wait, InternedLists.EMPTY);
        int lastStep = NONE;
        int routes = 0;
        while (queuedRoutes > 0 && mayGoOn()) {
            budget.spend(1);
            long entry = queue.remove();
            int step = LongIntMap.first(entry);
            int route = LongIntMap.second(entry);
            queuedRoutes -= route == ALREADY_RUN ? 0 : 1;
            routes = step == lastStep ? routes + 1 : 1;
            lastStep = step;
            if (routes > ROUTES) {
                continue;
            }
            enqueue(steps.previous(step), route);
            if (route == ALREADY_RUN) {
                routes = ROUTES;
                enqueue(steps.cause(step), ALREADY_RUN);
            } else if (reduced.isWant(step)) {
                addIndirect(wait, route, step);
            } else if (holdsUp(step, route)) {
                enqueueSource(step, route);
            }
        }
        queue.clear();
        queuedRoutes = 0;
    }

    /** A join of a thread that has not been started returns at once. */
    private boolean holdsUp(int step, int route) {
        Steps.Kind kind = steps.kind(step);
        return kind.isWait() || kind == Steps.Kind.BOTH
                || kind == Steps.Kind.START && steps.kind(dependencies.lists.head(route)) != Steps.Kind.JOIN;
    }

    private void enqueueSource(int step, int route) {
        if (isAfterWant(steps.source(step))) {
            enqueue(steps.source(step), dependencies.lists.prepend(step, route));
        }
    }

    private void enqueue(int step, int route) {
        if (isAfterWant(step)) {
            queue.add(LongIntMap.pair(step, route));
            queuedRoutes += route == ALREADY_RUN ? 0 : 1;
        }
    }

    private void addIndirect(int wait, int route, int want) {
        int guards = withGuardsOf(want, InternedLists.EMPTY);
        for (int step : dependencies.lists.toArray(route)) {
            budget.spend(1);
            guards = withGuardsOf(step, guards);
        }
        int waiter = steps.waiter(wait);
        int holdList = dependencies.holdList(dependencies.dependency(waiter));
        int dependency = dependencies.dependency(holdList, steps.hold(want), true);
        int indirect = dependencies.variant(dependency, dependencies.unit(waiter), guards, route);
        indirectWants.add(LongIntMap.pair(indirect, want));
    }

    /** Adds all that is sure to be held while a unit is stuck at the step. */
    private int withGuardsOf(int step, int guardList) {
        int waiter = steps.waiter(step);
        int pairList = waiter == NONE ? inherited.getOrZero(step) : dependencies.guards(waiter);
        int[] pairs = dependencies.lists.toArray(pairList);
        int guards = guardList;
        for (int i = 0; i < pairs.length; i += 2) {
            guards = dependencies.withGuard(guards, pairs[i], pairs[i + 1]);
        }
        for (int hold : dependencies.heldBy(waiter)) {
            guards = dependencies.withGuard(guards, hold, dependencies.unit(waiter));
        }
        return guards;
    }
}
