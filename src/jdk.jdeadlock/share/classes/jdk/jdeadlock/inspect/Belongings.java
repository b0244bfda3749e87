/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.internal.deadlock.rules.Wait;
import jdk.jdeadlock.dump.DumpedThread;
import jdk.jdeadlock.dump.Instance;

/** Takes the references out of the graph that lead to a waiting thread's objects, and yet let nobody else use them. */
final class Belongings {
    private static final int WORKER_COUNT_MASK = (1 << 29) - 1;
    private static final List<Field> OWN_FIELDS = List.of(Field.THREAD_LOCALS, Field.THREAD_INHERITED,
            Field.THREAD_BLOCKER, Field.THREAD_CONTAINER, Field.THREAD_SCOPES, Field.THREAD_BINDINGS,
            Field.THREAD_CONTINUATION, Field.VIRTUAL_CONTINUATION, Field.VIRTUAL_TERMINATION);
    private static final Set<String> UNBOUNDED_QUEUES = Set.of(Field.CONCURRENT + "PriorityBlockingQueue",
            Field.CONCURRENT + "LinkedTransferQueue",
            Field.CONCURRENT + "ScheduledThreadPoolExecutor$DelayedWorkQueue");

    private final Graph graph;
    private final Map<Instance, List<Waiter>> busyWorkers = new HashMap<>();
    private final Set<Integer> blockers = new HashSet<>();

    Belongings(Graph graph) {
        this.graph = graph;
    }

    static boolean isJdkGroup(Instance group) {
        Instance parent = Field.GROUP_PARENT.orNull(group);
        return parent == null
                || (Field.GROUP_PARENT.orNull(parent) == null && Field.GROUP_NAME.text(group).equals("main"));
    }

    /** The JDK's lists of all threads serve only to enumerate them. A virtual thread keeps its task when it ends. */
    void withholdLists() {
        for (Instance thread : graph.heap.threadObjects()) {
            if (Field.VIRTUAL_STATE.isIn(thread) && ThreadStates.hasEnded(thread)) {
                graph.mark(thread, Field.VIRTUAL_CONTINUATION, Graph.WITHHELD);
            }
        }
        for (Field list : List.of(Field.ALL_VIRTUAL_THREADS, Field.ALL_CONTAINERS)) {
            graph.mark(list.holder(graph.heap), list, Graph.WITHHELD);
        }
        Set<Instance> groups = new HashSet<>();
        for (Waiter waiter : graph.waiters) {
            Instance group = Field.THREAD_GROUP.orNull(Waiter.holderOf(waiter.thread));
            for (; group != null && groups.add(group); group = Field.GROUP_PARENT.orNull(group)) {
                if (isJdkGroup(group)) {
                    graph.mark(group, Field.GROUP_MEMBERS, Graph.WITHHELD);
                    graph.mark(group, Field.GROUP_GROUPS, Graph.WITHHELD);
                }
            }
        }
    }

    /** The frames of an idle {@code ForkJoinPool} worker, such as a carrier, still have the last task that it ran. */
    void forgetLastTask(Waiter worker) {
        worker.roots.truncate(0);
        worker.roots.add(worker.thread.number());
        for (Instance root : worker.dumped.allRoots()) {
            (Field.JOIN_STATUS.isIn(root) ? graph.deadLocals : worker.roots).add(root.number());
        }
    }

    /** For a thread that is not awake. Its frames have its task and its worker. */
    void withhold(Waiter waiter) {
        OWN_FIELDS.forEach(field -> graph.withhold(waiter.thread, field, waiter));
        graph.withhold(Waiter.holderOf(waiter.thread), Field.THREAD_TASK, waiter);
        Instance container = Field.THREAD_CONTAINER.orNull(waiter.thread);
        onlyInterrupts(waiter, container, Field.CONTAINER_THREADS);
        onlyInterrupts(waiter, Field.CONTAINER_FLOCK.orNull(container), Field.CONTAINER_THREADS);
        if (waiter.kind == Wait.PARK && waiter.blocker != null) {
            blockers.add(waiter.blocker.number());
        }
        for (Instance root : waiter.dumped.allRoots()) {
            if (waiter.thread.equals(Field.TASK_RUNNER.orNull(root))) {
                graph.withhold(root, Field.TASK_CALLABLE, waiter);
                onlyInterrupts(waiter, root, Field.TASK_RUNNER, Field.TASK_THREAD);
            } else if (waiter.thread.equals(Field.WORKER_THREAD.orNull(root))) {
                onlyInterrupts(waiter, root, Field.WORKER_THREAD, Field.SYNC_OWNER);
                readWorker(waiter, root);
            }
        }
        List<DumpedThread.Frame> frames = waiter.dumped.frames();
        for (int i = 0; i < frames.size(); i++) {
            if (frames.get(i).method().equals("run") && frames.get(i).type().name().endsWith("$SubtaskImpl")) {
                waiter.dumped.rootsIn(i, i + 1).forEach(root -> graph.withhold(root, Field.SUBTASK_CALLABLE, waiter));
            }
        }
    }

    /** A carrier does nothing of its own until its virtual thread goes on. */
    void merge(Waiter carrier, Waiter mounted) {
        carrier.isAwake = false;
        graph.withhold(carrier.thread, Field.THREAD_CONTINUATION, mounted);
        carrier.dependOn(mounted);
    }

    /** It matters only for a thread that anyone may be meant to unpark. */
    private void onlyInterrupts(Waiter waiter, Instance holder, Field... fields) {
        for (Field field : waiter.isUnparkable ? List.of(fields) : List.<Field>of()) {
            graph.mark(holder, field, Graph.INTERRUPTING);
        }
    }

    /** A worker holds its own lock while it runs a task. */
    private void readWorker(Waiter waiter, Instance worker) {
        waiter.pool = Field.WORKER_POOL.orNull(worker);
        if (waiter.thread.equals(Field.SYNC_OWNER.orNull(worker))) {
            busyWorkers.computeIfAbsent(waiter.pool, pool -> new ArrayList<>()).add(waiter);
        } else {
            waiter.flags |= Wait.IDLE_WORKER;
        }
    }

    /** The queue of a starved pool belongs to its workers, until interrupts count. */
    void withholdQueues() {
        busyWorkers.forEach((pool, workers) -> {
            if (isStarved(pool, workers.size())) {
                Instance queue = graph.mark(pool, Field.POOL_QUEUE, Graph.INTERRUPTING);
                for (Waiter worker : workers) {
                    worker.roots.add(queue.number());
                    worker.poolSize = workers.size();
                }
            }
        });
    }

    /** The application's own queue or rejection handler may shed tasks, or grow the pool. */
    private boolean isStarved(Instance pool, int waitingWorkers) {
        try {
            Instance queue = Field.POOL_QUEUE.of(pool);
            if ((Field.ATOMIC_VALUE.number(Field.POOL_CONTROL.of(pool)) & WORKER_COUNT_MASK) != waitingWorkers
                    || (Field.POOL_RESIZED.isIn(pool) && Field.POOL_RESIZED.isSet(pool)) || !isConcurrent(queue)
                    || hasWaiter(queue)) {
                return false;
            } else if (UNBOUNDED_QUEUES.contains(queue.className())
                    || (Field.QUEUE_CAPACITY.isIn(queue) && Field.QUEUE_CAPACITY.number(queue) == Integer.MAX_VALUE)) {
                return waitingWorkers >= Field.POOL_CORE_SIZE.number(pool);
            }
            return waitingWorkers >= Field.POOL_MAXIMUM_SIZE.number(pool) && isConcurrent(Field.POOL_HANDLER.of(pool));
        } catch (UnknownLayoutException e) {
            return false;
        }
    }

    private static boolean isConcurrent(Instance object) {
        return object != null && object.className().startsWith(Field.CONCURRENT);
    }

    /** A producer, or another pool's worker. Each of the JDK's queues is the blocker of such a thread, or has it. */
    private boolean hasWaiter(Instance queue) {
        List<Integer> parts = new ArrayList<>(List.of(queue.number()));
        graph.heap.edges(queue.number(), (target, slot) -> parts.add(target));
        return !Collections.disjoint(blockers, parts);
    }
}
