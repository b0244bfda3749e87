/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;

/**
 * Follows the joins and awaits of units that hold locks. Such a lock guards what lies wholly inside its section, even
 * in another unit. And whatever lock the awaited unit wants, the holder wants too.
 */
final class Waits {
    private static final int NONE = -1;
    /** In place of a route: the holder cannot get to its wait before this step has run. */
    private static final int ALREADY_RUN = Integer.MAX_VALUE;
    /** How many routes to one step are followed. They differ in who else is stuck, and so in the guards. */
    private static final int ROUTES = 3;

    private final Model model;
    private final Steps steps;
    private final Lanes lanes;
    private final Budget budget;
    /** The guards that a step has from other units. */
    private final LongIntMap inherited = new LongIntMap();
    /** The steps that have a want in their past. */
    private final BitSet afterWant = new BitSet();
    /** A step and a route in each entry, the latest step first, and for one step the newest route. */
    private final PriorityQueue<Long> queue = new PriorityQueue<>(Comparator.reverseOrder());
    private int queuedRoutes;
    private final IntList indirectLanes = new IntList();
    private final IntList indirectSteps = new IntList();

    private Waits(Model model) {
        this.model = model;
        steps = model.steps;
        lanes = model.lanes;
        budget = Limits.waits(steps.size());
    }

    /** Completes the model's lanes, and returns the steps of each, in order. */
    static Buckets follow(Model model) {
        var waits = new Waits(model);
        if (!model.spanningSections.isEmpty()) {
            waits.followAll();
        }
        return new Buckets(model.lanes.size(), waits::listWants);
    }

    private void listWants(Buckets.Sink sink) {
        for (int step = 0; step < steps.size(); step++) {
            if (steps.lane(step) != NONE && steps.kind(step).isAcquire()) {
                sink.add(steps.lane(step), step);
            }
        }
        for (int i = indirectSteps.size() - 1; i >= 0; i--) {
            sink.add(indirectLanes.get(i), indirectSteps.get(i));
        }
    }

    private void followAll() {
        for (int step = 0; step < steps.size(); step++) {
            if (model.isWant(step) || isAfterWant(steps.previous(step)) || isAfterWant(steps.cause(step))) {
                afterWant.set(step);
            }
        }
        var past = new Past(steps, budget);
        var inside = new Marks(steps.size());
        for (int i = 0; i < model.spanningSections.size() && mayGoOn(); i += 2) {
            handDown(model.spanningSections.get(i), model.spanningSections.get(i + 1), past, inside);
        }
        for (int step = 0; step < steps.size(); step++) {
            if (steps.kind(step).isWait() && holdsSuspect(steps.lane(step)) && mayGoOn()) {
                findWantsBehind(step);
            }
        }
    }

    private boolean isAfterWant(int step) {
        return step != NONE && afterWant.get(step);
    }

    private boolean holdsSuspect(int lane) {
        return lane != NONE && Arrays.stream(lanes.holds(lanes.dependency(lane)))
                .anyMatch(hold -> model.suspects.locks().get(Hold.lock(hold)));
    }

    private boolean mayGoOn() {
        if (budget.isSpent()) {
            model.shortfalls.add("So many joins and awaits happen under a lock that the later ones were left out.");
        }
        return !budget.isSpent() && model.hasRoom();
    }

    /** Gives a guard to the steps of other units that come after the acquisition and before its release. */
    private void handDown(int acquisition, int holder, Past past, Marks inside) {
        past.reset(acquisition);
        past.add(steps.release(acquisition));
        inside.clear();
        inside.add(acquisition);
        int[] holdersStep = {acquisition};
        past.marks.forEachInOrder(step -> {
            int previous = steps.previous(step);
            int cause = steps.cause(step);
            boolean arrivesInside = previous != NONE && inside.has(previous);
            if (arrivesInside || cause != NONE && inside.has(cause)) {
                inside.add(step);
                if (previous == holdersStep[0] && steps.kind(step) != Steps.Kind.BOTH) {
                    holdersStep[0] = step;
                } else if (arrivesInside && (model.isWant(step) || steps.kind(step).isWait())) {
                    guard(step, steps.hold(acquisition), holder);
                }
            }
        });
    }

    private void guard(int step, int hold, int holder) {
        int lane = steps.lane(step);
        // Without a lane, the step matters only as part of a route. There its holder's lane mostly has the guard too.
        if (lane == NONE && inherited.size() < Limits.ENTRIES) {
            inherited.put(step, lanes.withGuard(Math.max(Chains.EMPTY, inherited.get(step)), hold, holder));
        } else if (lane != NONE && model.hasRoom()) {
            int base = lanes.lane(lanes.dependency(lane), lanes.unit(lane));
            steps.setLane(step, lanes.variant(base, lanes.withGuard(lanes.guards(lane), hold, holder), Chains.EMPTY));
        }
    }

    /** Walks back from a wait, until all that is left has run before the holder gets there. */
    private void findWantsBehind(int wait) {
        enqueue(steps.previous(wait), ALREADY_RUN);
        enqueueSource(wait, Chains.EMPTY);
        int lastStep = NONE;
        int routes = 0;
        while (queuedRoutes > 0 && mayGoOn()) {
            budget.spend(1);
            long entry = queue.remove();
            int step = (int) (entry >>> 32);
            int route = (int) entry;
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
            } else if (model.isWant(step)) {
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
                || kind == Steps.Kind.START && steps.kind(lanes.lists.head(route)) != Steps.Kind.JOIN;
    }

    private void enqueueSource(int step, int route) {
        if (isAfterWant(steps.source(step))) {
            enqueue(steps.source(step), lanes.lists.prepend(step, route));
        }
    }

    private void enqueue(int step, int route) {
        if (isAfterWant(step)) {
            queue.add(LongIntMap.pair(step, route));
            queuedRoutes += route == ALREADY_RUN ? 0 : 1;
        }
    }

    private void addIndirect(int wait, int route, int want) {
        int guards = withGuardsOf(want, Chains.EMPTY);
        for (int step : lanes.lists.toArray(route)) {
            budget.spend(1);
            guards = withGuardsOf(step, guards);
        }
        int waiter = steps.lane(wait);
        int dependency = lanes.dependency(lanes.holdList(lanes.dependency(waiter)), steps.hold(want), true);
        indirectLanes.add(lanes.variant(lanes.lane(dependency, lanes.unit(waiter)), guards, route));
        indirectSteps.add(want);
    }

    /** Adds all that is sure to be held while a unit is stuck at the step. */
    private int withGuardsOf(int step, int guardList) {
        int lane = steps.lane(step);
        int[] pairs = lanes.lists.toArray(lane == NONE ? Math.max(Chains.EMPTY, inherited.get(step))
                : lanes.guards(lane));
        int guards = guardList;
        for (int i = 0; i < pairs.length; i += 2) {
            guards = lanes.withGuard(guards, pairs[i], pairs[i + 1]);
        }
        for (int hold : lane == NONE ? new int[0] : lanes.holds(lanes.dependency(lane))) {
            guards = lanes.withGuard(guards, hold, lanes.unit(lane));
        }
        return guards;
    }
}
