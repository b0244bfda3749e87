/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import jdk.internal.deadlock.vm.Nearby;
import jdk.internal.deadlock.vm.Peek;

/** A queue that threads take their tasks from: one that the receiver of their outer loop has, or nearly. */
final class WorkQueue {
    private static final int OUTER_LOOPS = 2;
    private static final int QUEUE_DEPTH = 2;
    private static final int TASK_DEPTH = 5;
    private static final int SMALL_LIMIT = 1024;
    private static final int LIMIT = 16_384;

    final Object queue;
    /** The threads that are nearest to it. */
    final List<Party> consumers = new ArrayList<>();

    private int distance = Integer.MAX_VALUE;
    private Object[] tasks;
    private boolean isComplete;

    private WorkQueue(Object queue) {
        this.queue = queue;
    }

    /** Adds the thread as a consumer of its queues, and adds those that are new to the list. */
    static void addAll(Party party, List<WorkQueue> queues) {
        Nearby nearby = Nearby.search(loopRoots(party.sample), QUEUE_DEPTH, SMALL_LIMIT);
        for (int i = 0; i < nearby.objects().length; i++) {
            if (isQueue(nearby.objects()[i])) {
                find(nearby.objects()[i], queues).addConsumer(party, nearby.depths()[i]);
            }
        }
    }

    /** A loop that has no receiver has its queue in a local or a static. */
    private static Object[] loopRoots(Sample sample) {
        List<Object> roots = new ArrayList<>();
        int loops = 0;
        for (int i = sample.stack.size() - 1; i >= 0 && loops < OUTER_LOOPS; i--) {
            boolean isOfTask = sample.isInTask() && i < sample.end;
            if (sample.raw.loops(i) > 0 && !isOfTask && !sample.isMain()) {
                loops++;
                Object receiver = sample.raw.receiver(i);
                roots.addAll(receiver != null ? List.of(receiver) : queuesAmong(sample.raw.inHand(i)));
            }
        }
        return roots.toArray();
    }

    private static List<Object> queuesAmong(Object[] objects) {
        List<Object> queues = new ArrayList<>();
        for (Object object : objects) {
            if (isQueue(object)) {
                queues.add(object);
            }
        }
        return queues;
    }

    /** Those of timers, fork-join pools and the event thread are queues by name only. */
    private static boolean isQueue(Object object) {
        return object instanceof Queue || (object != null && object.getClass().getName().endsWith("Queue"));
    }

    private static WorkQueue find(Object queue, List<WorkQueue> queues) {
        for (WorkQueue known : queues) {
            if (known.queue == queue) {
                return known;
            }
        }
        queues.add(new WorkQueue(queue));
        return queues.get(queues.size() - 1);
    }

    private void addConsumer(Party party, int depth) {
        if (depth < distance) {
            consumers.clear();
            distance = depth;
        }
        if (depth == distance && (consumers.isEmpty() || consumers.get(consumers.size() - 1) != party)) {
            consumers.add(party);
        }
    }

    Object[] tasks() {
        if (tasks == null) {
            Nearby nearby = Nearby.search(new Object[] {queue}, TASK_DEPTH, LIMIT);
            boolean[] isOutside = new boolean[nearby.objects().length];
            List<Object> found = new ArrayList<>();
            for (int i = 1; i < isOutside.length; i++) {
                Object object = nearby.objects()[i];
                boolean isTask = object instanceof Runnable || object instanceof Callable
                        || Peek.isA(object, "java.util.concurrent.ForkJoinTask");
                boolean leadsAway = object instanceof Executor || object instanceof Thread;
                if (isTask && !leadsAway && !isOutside[nearby.parents()[i]]) {
                    found.add(object);
                }
                isOutside[i] = isTask || leadsAway || isOutside[nearby.parents()[i]];
            }
            tasks = found.toArray();
            isComplete = nearby.completeDepth() >= QUEUE_DEPTH;
        }
        return tasks;
    }

    /** Returns whether {@link #tasks} has had room for all. */
    boolean isComplete() {
        return isComplete;
    }

    Nearby search(int depth, Object[] targets) {
        return Nearby.search(tasks(), depth, LIMIT, targets);
    }
}
