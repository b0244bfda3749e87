/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import jdk.internal.deadlock.rules.Subject;
import jdk.internal.deadlock.rules.Wait;
import jdk.jdeadlock.dump.Heap;
import jdk.jdeadlock.dump.HeapClass;
import jdk.jdeadlock.dump.Instance;
import jdk.jdeadlock.dump.ThreadDump;

/**
 * Takes from thread dumps what a heap dump lacks. They are of another moment, so an entry counts only for a thread
 * that has the same stack in the heap dump.
 */
final class Monitors {
    private static final String CLASS = "java.lang.Class";

    private final Heap heap;
    private final Observation observation;
    private final Map<Long, Waiter> byId = new HashMap<>();
    private final Map<HeapClass, Waiter> initializers = new HashMap<>();

    Monitors(Graph graph, Observation observation) {
        heap = graph.heap;
        this.observation = observation;
        for (Waiter waiter : graph.waiters) {
            byId.put(waiter.id.id(), waiter);
            waiter.dumped.frames().stream().filter(frame -> frame.method().equals("<clinit>"))
                    .forEach(frame -> initializers.put(frame.type(), waiter));
        }
    }

    /** Returns null if the heap dump has no such thread. */
    Waiter withId(long threadId) {
        return byId.get(threadId);
    }

    private static ThreadDump.Entry entryIn(ThreadDump dump, Waiter waiter) {
        ThreadDump.Entry entry = dump == null || waiter == null ? null : dump.entry(waiter.id.id());
        return entry != null && entry.isAt(waiter.dumped.frames(), waiter.lacksFrames()) ? entry : null;
    }

    private Stream<ThreadDump.Entry> entriesOf(Waiter waiter) {
        return observation.threadDumps().stream().map(dump -> entryIn(dump, waiter)).filter(Objects::nonNull);
    }

    /** Returns whether a dump that is known to be later has the thread somewhere else, or not at all. */
    boolean hasMoved(Waiter waiter) {
        boolean wouldBeListed = !waiter.isVirtual() || observation.threadDumps().size() > 1;
        return observation.before() != null && wouldBeListed && entriesOf(waiter).findAny().isEmpty();
    }

    /** Returns the monitors that a thread holds. The last dump names them, as it does those that are wanted. */
    List<Subject> heldBy(Waiter waiter) {
        List<ThreadDump.Entry> entries = entriesOf(waiter).toList();
        return entries.isEmpty() ? List.of()
                : entries.get(entries.size() - 1).held().stream().map(Monitors::subjectOf).toList();
    }

    /** Returns the owner of the monitor that a thread is blocked on, or null, and names that monitor. */
    Waiter ownerFor(Waiter waiter) {
        Waiter found = null;
        for (ThreadDump dump : observation.threadDumps()) {
            ThreadDump.Entry entry = entryIn(dump, waiter);
            ThreadDump.Block block = blockIn(dump, waiter);
            if (block != null || (entry != null && entry.awaited().size() == 1)) {
                waiter.subject = subjectOf(block != null ? block.monitor() : entry.awaited().iterator().next());
            }
            if (found == null && block != null && (dump.isInCycle(entry) || isConfirmed(waiter, block))) {
                found = withId(block.owner().id());
            }
        }
        return found;
    }

    private ThreadDump.Block blockIn(ThreadDump dump, Waiter waiter) {
        ThreadDump.Block block = entryIn(dump, waiter) == null ? null : dump.blockOf(entryIn(dump, waiter));
        return block == null || entryIn(dump, withId(block.owner().id())) == null ? null : block;
    }

    /** If an owner that has slept throughout had left the monitor, the waiter would have got it by now. */
    private boolean isConfirmed(Waiter waiter, ThreadDump.Block block) {
        Waiter owner = withId(block.owner().id());
        ThreadDump.Block before = blockIn(observation.before(), waiter);
        if (before != null && before.owner().id() == block.owner().id()) {
            return block.isSure() || owner.isStill;
        }
        return block.isSure() && haveInCommon(waiter, owner, block.monitor());
    }

    /** A frame that locks a class has no root for it, and that class is the same in every call. */
    private boolean haveInCommon(Waiter waiter, Waiter owner, ThreadDump.Monitor monitor) {
        return monitor.className().equals(CLASS)
                || !Collections.disjoint(candidates(waiter, monitor), owner.dumped.allRoots());
    }

    /** Returns the roots that may be this object. Its address holds only if no collection has come between. */
    private List<Instance> candidates(Waiter waiter, ThreadDump.Monitor monitor) {
        List<Instance> roots = waiter.dumped.allRoots().stream()
                .filter(root -> root.className().equals(monitor.className())).toList();
        Instance atAddress = monitor.isAddress() && observation.before() == null ? heap.withId(monitor.key()) : null;
        return atAddress != null && waiter.kind == Wait.MONITOR && roots.contains(atAddress) ? List.of(atAddress)
                : roots;
    }

    /** Returns the objects on one of which a thread is in {@code Object.wait}; none if that is not known. */
    List<Instance> awaitedBy(Waiter waiter) {
        List<Instance> objects = new ArrayList<>();
        for (ThreadDump.Monitor monitor : entriesOf(waiter).findFirst().map(ThreadDump.Entry::awaited)
                .orElse(List.of())) {
            List<Instance> candidates = !monitor.className().equals(CLASS) ? candidates(waiter, monitor)
                    : heap.classesNamed(monitor.mirrored()).stream().map(heap::mirrorOf).toList();
            if (candidates.isEmpty()) {
                return List.of();
            }
            objects.addAll(candidates);
        }
        return objects;
    }

    /** Returns the class whose initialization a thread waits for, or null. The heap dump has the thread as running. */
    HeapClass classNeededBy(Waiter waiter) {
        List<HeapClass> classes = entriesOf(waiter).map(ThreadDump.Entry::initializing).filter(Objects::nonNull)
                .findFirst().map(heap::classesNamed).orElse(List.of());
        return classes.size() == 1 ? classes.get(0) : null;
    }

    /** Returns null if no thread is in the class's initializer. */
    Waiter initializerOf(HeapClass type) {
        return initializers.get(type);
    }

    private static Subject subjectOf(ThreadDump.Monitor monitor) {
        return Subjects.of(monitor.className(), monitor.mirrored(), monitor.key(), null);
    }
}
