/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.deadlock.vm.Nearby;
import jdk.internal.deadlock.vm.Peek;

/**
 * Who has in hand what the stalled threads wait for: a thread in its frames, or a task in a thread's queue. Each search
 * is bounded, and so is their sum. If one falls short, nothing is said to be unattended.
 */
final class Holders {
    private static final int HAND_DEPTH = 5;
    /** What is further from a thread's frames than this is looked for, but is not in hand. */
    private static final int SURE_DEPTH = 3;
    private static final int HAND_LIMIT = 8192;
    private static final int TASK_DEPTH = 6;
    /** A task that is this near is taken to be the waker, whoever else has the object. */
    private static final int SURE_TASK_DEPTH = 4;
    private static final int MOST_OBJECTS = 2_000_000;
    private static final int MOST_ALIKE = 8;

    /** What has been found for one waiting thread. */
    static final class Holding {
        /** The nearest thread that moves, or is outside Java, and has it; or that will get to a task that has it. */
        Party active;
        String tie;
        int depth = Integer.MAX_VALUE;

        /** The threads that have it, and have long been waiting themselves. */
        final List<Party> waiting = new ArrayList<>();

        /** A queue of stalled threads in which a task has it. */
        WorkQueue queue;
        Object task;
        boolean isTaskNear;
    }

    private final List<Party> waiters = new ArrayList<>();
    private final Map<Party, Holding> holdings = new IdentityHashMap<>();
    private final Object[] targets;
    /** For each target, the index of its waiter, and whether it is the awaited object itself. */
    private final int[] waiterOf;
    private final boolean[] isExact;
    private final long settledMillis;
    private final long now;
    private int budget = MOST_OBJECTS;
    private boolean isComplete = true;

    /** A thread that has waited for {@code settledMillis} with no timeout does not count as moving. */
    Holders(Collection<Party> parties, long settledMillis, long now) {
        this.settledMillis = settledMillis;
        this.now = now;
        List<Object> objects = new ArrayList<>();
        List<Integer> owners = new ArrayList<>();
        for (Party party : parties) {
            if (party.role != Role.IDLE && party.sample.awaitsSignal()) {
                List<Object> awaited = party.sample.awaited();
                List<Object> surroundings = party.sample.surroundings();
                objects.addAll(awaited);
                objects.addAll(surroundings);
                owners.addAll(Collections.nCopies(awaited.size(), waiters.size()));
                owners.addAll(Collections.nCopies(surroundings.size(), ~waiters.size()));
                waiters.add(party);
                holdings.put(party, new Holding());
            }
        }
        targets = objects.toArray();
        waiterOf = new int[targets.length];
        isExact = new boolean[targets.length];
        for (int i = 0; i < targets.length; i++) {
            isExact[i] = owners.get(i) >= 0;
            waiterOf[i] = isExact[i] ? owners.get(i) : ~owners.get(i);
        }
        search(parties);
    }

    private void search(Collection<Party> parties) {
        List<WorkQueue> queues = new ArrayList<>();
        Map<Integer, Integer> alike = new HashMap<>();
        for (Party party : parties) {
            WorkQueue.addAll(party, queues);
            int count = alike.getOrDefault(party.sample.site(), 0);
            alike.put(party.sample.site(), count + 1);
            if (mayHold(party) && (!isSettled(party) || count < MOST_ALIKE)) {
                searchHands(party);
            }
        }
        for (WorkQueue queue : queues) {
            if (spend(queue.tasks().length) && queue.tasks().length > 0) {
                searchTasks(queue);
            }
            isComplete &= queue.isComplete();
        }
    }

    /** The thread that waits for a child process is the JDK's, and idle by its stack. */
    private static boolean mayHold(Party party) {
        return party.role != Role.IDLE || (!party.sample.isWaiting() && !party.sample.fetches());
    }

    private boolean isSettled(Party party) {
        return party.waitsWithoutTimeout() && (party.stillMillis(now) >= settledMillis || party.waker != null);
    }

    private boolean spend(int objects) {
        budget -= objects;
        isComplete &= budget > 0;
        return budget > 0;
    }

    private void searchHands(Party holder) {
        if (!spend(targets.length)) {
            return;
        }
        Nearby nearby = Nearby.search(holder.sample.inHand(), HAND_DEPTH, HAND_LIMIT, targets);
        spend(nearby.objects().length);
        isComplete &= isSettled(holder) || (nearby.completeDepth() >= SURE_DEPTH && holder.sample.raw.hasAllRoots());
        // A library's housekeeper has its whole pool in hand, and returns nothing to it.
        boolean isHousekeeper = holder.role != Role.AT_WORK && !holder.sample.hasApplication()
                && (holder.sample.raw.isTimed() || holder.sample.raw.isSleeping());
        for (int i = 0; i < targets.length; i++) {
            Party waiter = waiters.get(waiterOf[i]);
            if (nearby.found()[i] < 0 || waitsAlike(holder, waiter) || (isHousekeeper && !isExact[i])) {
                continue;
            }
            Holding holding = holdings.get(waiter);
            if (!isSettled(holder)) {
                offer(holding, holder, nearby.depths()[nearby.found()[i]] + (isExact[i] ? 0 : HAND_DEPTH),
                        isExact[i] ? "has it in hand" : "uses the same " + nameOf(targets[i]));
            } else if (holding.waiting.size() < MOST_ALIKE && !Identities.contains(holding.waiting, holder)) {
                holding.waiting.add(holder);
            }
        }
    }

    private static String nameOf(Object object) {
        return Peek.isLock(object) ? "lock" : object.getClass().getName();
    }

    private static boolean waitsAlike(Party holder, Party waiter) {
        Sample one = holder.sample;
        Sample other = waiter.sample;
        return holder == waiter || (one.isWaiting() && ((one.raw.blocker() != null
                && one.raw.blocker() == other.raw.blocker())
                || (one.ownFrame() != null && one.ownFrame().equals(other.ownFrame()))));
    }

    private static void offer(Holding holding, Party holder, int depth, String tie) {
        if (depth < holding.depth) {
            holding.active = holder;
            holding.depth = depth;
            holding.tie = tie;
        }
    }

    private void searchTasks(WorkQueue queue) {
        Nearby nearby = queue.search(TASK_DEPTH, targets);
        spend(nearby.objects().length + targets.length);
        isComplete &= nearby.completeDepth() >= SURE_DEPTH;
        Party free = null;
        for (Party consumer : queue.consumers) {
            boolean isStalled = consumer.role != Role.IDLE && consumer.stillMillis(now) >= settledMillis
                    && (consumer.sample.isWaiting() || consumer.loop() != null);
            free = isStalled ? free : consumer;
        }
        for (int i = 0; i < targets.length; i++) {
            int at = nearby.found()[i];
            if (at < 0 || !isExact[i]) {
                continue;
            }
            Holding holding = holdings.get(waiters.get(waiterOf[i]));
            int depth = nearby.depths()[at];
            if (free != null) {
                // A timer for a connection's old age leads to all its parts. One that leads to a future is meant to.
                Sample waiter = waiters.get(waiterOf[i]).sample;
                boolean isOneShot = waiter.awaitsFuture() || waiter.awaitsLatch();
                if (depth <= SURE_TASK_DEPTH || free.role != Role.IDLE || isOneShot) {
                    offer(holding, free, depth + 1, "has a task in its queue that has it in hand");
                }
            } else if (holding.queue == null || (depth <= SURE_TASK_DEPTH && !holding.isTaskNear)) {
                while (nearby.parents()[at] >= 0) {
                    at = nearby.parents()[at];
                }
                holding.queue = queue;
                holding.task = nearby.objects()[at];
                holding.isTaskNear = depth <= SURE_TASK_DEPTH;
            }
        }
    }

    /** Returns null for a thread that waits for no signal. */
    Holding of(Party waiter) {
        return holdings.get(waiter);
    }

    List<Party> waiters() {
        return waiters;
    }

    boolean isComplete() {
        return isComplete;
    }
}
