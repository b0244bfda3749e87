/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jdk.internal.deadlock.rules.Wait;
import jdk.jdeadlock.dump.DumpedThread;
import jdk.jdeadlock.dump.HeapClass;
import jdk.jdeadlock.dump.Instance;

/** Finds out what each thread waits for, and through which objects it can be woken. In doubt, the thread runs. */
final class WaitReader {
    private static final String LOCKS = Field.CONCURRENT + "locks.";

    /** An interrupt ends any other wait, as far as we know. */
    private static final Set<String> UNINTERRUPTIBLE = Set.of("locks.ReentrantLock.lock",
            "locks.ReentrantReadWriteLock$ReadLock.lock", "locks.ReentrantReadWriteLock$WriteLock.lock",
            "locks.AbstractQueuedSynchronizer$ConditionObject.awaitUninterruptibly",
            "locks.AbstractQueuedLongSynchronizer$ConditionObject.awaitUninterruptibly", "locks.StampedLock.readLock",
            "locks.StampedLock.writeLock", "Semaphore.acquireUninterruptibly", "CompletableFuture.join",
            "Phaser.arriveAndAwaitAdvance", "Phaser.awaitAdvance", "ForkJoinTask.join", "ForkJoinTask.invoke");

    /** The collector, the network or the JDK's scheduler ends the waits in these. */
    private static final List<String> SERVED = List.of("java.lang.ref.", "sun.nio.ch.",
            Field.CONCURRENT + "DelayScheduler");

    private final Graph graph;
    private final Monitors monitors;
    private final Observation observation;

    WaitReader(Graph graph, Monitors monitors, Observation observation) {
        this.graph = graph;
        this.monitors = monitors;
        this.observation = observation;
    }

    void read(Waiter waiter) {
        ThreadStates.read(waiter);
        boolean isWatched = observation.hasSlept() != null && !waiter.isVirtual();
        waiter.isStill = isWatched && observation.hasSlept().test(waiter.id.id());
        if (waiter.kind == Waiter.NOT_WAITING) {
            readInitialization(waiter);
        }
        // A thread that is blocked on a monitor wakes now and then, to look for itself.
        if ((isWatched && !waiter.isStill && waiter.kind != Wait.MONITOR) || monitors.hasMoved(waiter)
                || isServed(waiter)) {
            waiter.kind = Waiter.NOT_WAITING;
        }
        waiter.isAwake = waiter.kind == Waiter.NOT_WAITING || waiter.has(Wait.TIMED);
        if (waiter.kind == Waiter.NOT_WAITING && waiter.isStill && isInNativeCall(waiter)) {
            waiter.kind = Wait.IO;
        }
        switch (waiter.kind) {
            case Wait.PARK -> readPark(waiter);
            case Wait.WAIT -> readObjectWait(waiter);
            case Wait.MONITOR, Wait.CLASS_INIT -> waiter.flags = Wait.OWNED;
            default -> { }
        }
        if (!waiter.isAwake && (waiter.kind == Wait.PARK || waiter.has(Wait.INTERRUPTIBLE))) {
            waiter.isAwake = Field.THREAD_INTERRUPTED.isSet(waiter.thread);
        }
        if (!waiter.isAwake && (waiter.has(Wait.INTERRUPTIBLE) || joinsInStoppablePool(waiter))) {
            watchInterrupts(waiter);
        }
    }

    private static boolean isInNativeCall(Waiter waiter) {
        List<StackTraceElement> stack = waiter.shape.stack;
        return !stack.isEmpty() && stack.get(0).isNativeMethod() && waiter.shape.isJdk(0)
                && !stack.get(0).getMethodName().matches("park|wait0?");
    }

    private static boolean isServed(Waiter waiter) {
        return (waiter.kind == Wait.PARK || waiter.kind == Wait.WAIT) && waiter.framesOfWait().stream().anyMatch(
                frame -> SERVED.stream().anyMatch(frame.type().name()::startsWith)
                        || frame.is(Field.CONCURRENT + "ForkJoinPool", "awaitWork"));
    }

    private void readInitialization(Waiter waiter) {
        HeapClass type = monitors.classNeededBy(waiter);
        if (type != null) {
            waiter.kind = Wait.CLASS_INIT;
            waiter.blocker = graph.heap.mirrorOf(type);
        }
    }

    /** Whoever has a group can interrupt its members, but the two that the JDK makes are for anyone to have. */
    private void watchInterrupts(Waiter waiter) {
        graph.watch(waiter.thread, waiter, Graph.Way.INTERRUPT);
        Set<Instance> groups = new HashSet<>();
        Instance group = Field.THREAD_GROUP.orNull(Waiter.holderOf(waiter.thread));
        for (; group != null && !Belongings.isJdkGroup(group) && groups.add(group);
                group = Field.GROUP_PARENT.orNull(group)) {
            graph.watch(group, waiter, Graph.Way.INTERRUPT);
        }
    }

    /** A {@code ForkJoinPool} that stops interrupts its waiters, and they give up. */
    private boolean joinsInStoppablePool(Waiter waiter) {
        Instance pool = Field.FORK_JOIN_POOL.orNull(waiter.thread);
        return pool != null && WaitNode.of(waiter.node) == WaitNode.JOIN
                && !pool.equals(Field.COMMON_POOL.orNull(Field.COMMON_POOL.holder(graph.heap)));
    }

    private void readObjectWait(Waiter waiter) {
        waiter.flags |= Wait.INTERRUPTIBLE;
        List<DumpedThread.Frame> frames = waiter.dumped.frames();
        int caller = 0;
        while (caller < frames.size() && frames.get(caller).type().name().equals("java.lang.Object")) {
            caller++;
        }
        boolean joins = caller < frames.size() && frames.get(caller).is("java.lang.Thread", "join");
        List<Instance> objects = new ArrayList<>(joins ? waiter.dumped.rootsIn(caller, caller + 1)
                : waiter.dumped.rootsIn(0, caller));
        // Since there are virtual threads, the frame has the current thread too, and compiled code may keep only that.
        if (!joins && Field.THREAD_HOLDER.isIn(waiter.thread)) {
            objects.remove(waiter.thread);
        }
        if (objects.size() != 1) {
            objects = caller == 0 || joins ? List.of() : monitors.awaitedBy(waiter);
        }
        if (objects.isEmpty()) {
            waiter.giveUp(waiter.isAwake ? null : Doubt.OBJECT_UNKNOWN);
            return;
        }
        waiter.blocker = objects.get(0);
        if (joins) {
            waiter.kind = Wait.JOIN;
            waiter.flags |= Wait.OWNED;
        } else {
            objects.forEach(object -> graph.watch(object, waiter, Graph.Way.SIGNAL));
        }
    }

    private void readPark(Waiter waiter) {
        waiter.blocker = Field.THREAD_BLOCKER.of(waiter.thread);
        if (waiter.isAwake) {
            return;
        }
        List<DumpedThread.Frame> frames = waiter.framesOfWait();
        String parker = frames.stream().map(frame -> frame.type().name())
                .dropWhile(name -> !name.equals(LOCKS + "LockSupport"))
                .dropWhile(name -> name.equals(LOCKS + "LockSupport")).findFirst().orElse("");
        if (frames.stream().noneMatch(frame -> frame.type().name().startsWith(Field.CONCURRENT) && UNINTERRUPTIBLE
                .contains(frame.type().name().substring(Field.CONCURRENT.length()) + '.' + frame.method()))) {
            waiter.flags |= Wait.INTERRUPTIBLE;
        }
        if (parker.equals("jdk.internal.misc.ThreadFlock")) {
            readScope(waiter);
        } else if (parker.startsWith(Field.CONCURRENT) && waiter.blocker != null) {
            readConcurrentPark(waiter);
        } else {
            waiter.flags |= Wait.INTERRUPTIBLE;
            allowUnpark(waiter);
            if (waiter.blocker != null) {
                graph.watch(waiter.blocker, waiter, Graph.Way.SIGNAL);
            }
        }
    }

    /** Only a virtual thread that is not mounted keeps its permit in the heap. */
    private void allowUnpark(Waiter waiter) {
        waiter.isUnparkable = true;
        waiter.isUnsure = !waiter.isStill && !waiter.isVirtual();
        graph.watch(waiter.thread, waiter, Graph.Way.UNPARK);
    }

    /** The owner of a {@code StructuredTaskScope} waits until its flock has no thread left, or has a permit. */
    private void readScope(Waiter waiter) {
        waiter.blocker = waiter.rootsOfWait().stream().filter(Field.FLOCK_COUNT::isIn).findFirst().orElse(null);
        boolean closes = waiter.framesOfWait().stream().noneMatch(frame -> frame.method().equals("awaitAll"));
        waiter.isAwake = !Field.FLOCK_COUNT.isSet(waiter.blocker)
                || (!closes && Field.FLOCK_PERMIT.isSet(waiter.blocker));
        graph.watch(waiter.blocker, waiter, Graph.Way.SIGNAL);
    }

    private void readConcurrentPark(Waiter waiter) {
        List<Instance> nodes = waiter.rootsOfWait().stream().filter(root -> WaitNode.of(root) != null).toList();
        List<Instance> own = nodes.stream().filter(node -> waiter.thread.equals(WaitNode.of(node).thread.of(node)))
                .toList();
        if (own.size() != 1 || !WaitNode.of(own.get(0)).isUnmarked(own.get(0), waiter)) {
            waiter.giveUp(nodes.isEmpty() ? Doubt.LAYOUT_UNKNOWN : null);
            waiter.kind = nodes.isEmpty() ? Wait.PARK : Waiter.NOT_WAITING;
            return;
        }
        waiter.node = own.get(0);
        readCondition(waiter);
        Instance joined = joinedVirtualThread(waiter);
        if (joined != null) {
            waiter.kind = Wait.JOIN;
            waiter.blocker = joined;
        }
        if (joined != null || Owners.isTrustedLock(waiter.blocker)) {
            waiter.flags |= Wait.OWNED;
            return;
        }
        // A waker that has made its change to the blocker may keep only the nodes that it has yet to unpark.
        graph.watch(waiter.blocker, waiter, Graph.Way.SIGNAL);
        graph.watch(waiter.node, waiter, Graph.Way.SIGNAL);
        // A custom synchronizer's tryAcquire may depend on anything, and is asked again after each unpark.
        if (Field.SYNC_OWNER.isIn(waiter.blocker) && !waiter.blocker.type().isBoot()) {
            allowUnpark(waiter);
        }
    }

    /** A signal moves the node to the lock's queue and leaves the thread parked. From then on it waits for the lock. */
    private static void readCondition(Waiter waiter) {
        if (!waiter.node.className().endsWith("$ConditionNode")) {
            return;
        }
        boolean isOnCondition = Field.CONDITION_SYNC.isIn(waiter.blocker);
        waiter.conditionLock = isOnCondition ? Field.CONDITION_SYNC.of(waiter.blocker) : waiter.blocker;
        if (waiter.conditionLock == null) {
            throw new UnknownLayoutException(Field.CONDITION_SYNC);
        } else if ((Field.NODE_STATUS.number(waiter.node) & WaitNode.ON_CONDITION) == 0) {
            waiter.blocker = waiter.conditionLock;
            waiter.flags &= ~Wait.INTERRUPTIBLE;
            waiter.flags |= isOnCondition ? Wait.SIGNALLED : 0;
        }
    }

    private static Instance joinedVirtualThread(Waiter waiter) {
        return waiter.rootsOfWait().stream()
                .filter(root -> waiter.blocker.equals(Field.LATCH_SYNC.orNull(Field.VIRTUAL_TERMINATION.orNull(root))))
                .findFirst().orElse(null);
    }
}
