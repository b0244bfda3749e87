/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.internal.deadlock.rules.Wait;
import jdk.jdeadlock.dump.Instance;
import jdk.jdeadlock.dump.Slot;

/** Makes each wait for a monitor, one of the JDK's locks, a join or a class depend on those who alone can end it. */
final class Owners {
    private static final String LOCK = Field.CONCURRENT + "locks.ReentrantLock$Sync";
    private static final String READ_WRITE_LOCK = Field.CONCURRENT + "locks.ReentrantReadWriteLock";
    private static final int MOST_NODES = 256;

    private final Graph graph;
    private final Monitors monitors;
    /** The threads that count read holds in their thread-local variables, by the lock's key. Made when needed. */
    private Map<Instance, Set<Waiter>> localHolds;
    private boolean hasUnsettledReader;

    Owners(Graph graph, Monitors monitors) {
        this.graph = graph;
        this.monitors = monitors;
    }

    /** A custom synchronizer may record an owner and still let anyone release it. */
    static boolean isTrustedLock(Instance blocker) {
        return blocker.isA(LOCK) || isReadWriteLock(blocker);
    }

    static boolean isReadWriteLock(Instance blocker) {
        return blocker.isA(READ_WRITE_LOCK + "$Sync");
    }

    void resolve(Waiter waiter) {
        switch (waiter.kind) {
            case Wait.MONITOR -> {
                ownedBy(waiter, monitors.ownerFor(waiter));
                waiter.doubt = waiter.isAwake ? Doubt.OWNER_UNKNOWN : null;
            }
            case Wait.CLASS_INIT -> ownedBy(waiter, monitors.initializerOf(waiter.blocker.mirrored()));
            case Wait.JOIN -> ownedBy(waiter, graph.waiterOf(waiter.blocker));
            default -> resolveLock(waiter);
        }
    }

    private static void ownedBy(Waiter waiter, Waiter owner) {
        if (owner == null || (owner == waiter && waiter.kind != Wait.JOIN)) {
            waiter.isAwake = true;
        } else {
            waiter.owner = owner.id;
            waiter.dependOn(owner);
        }
    }

    private void resolveLock(Waiter waiter) {
        Instance lock = waiter.blocker;
        long state = Field.SYNC_STATE.number(lock);
        long readers = 0;
        if (isReadWriteLock(lock)) {
            long shift = Field.READ_SHIFT.number(Field.READ_SHIFT.holder(graph.heap));
            readers = state >>> shift & ((1L << shift) - 1);
            state &= (1L << shift) - 1;
        }
        Instance owner = Field.SYNC_OWNER.of(lock);
        if (state != 0 && owner != null && graph.waiterOf(owner) == null && ThreadStates.hasEnded(owner)) {
            waiter.owner = Waiter.idOf(owner);
        } else if (state != 0 || readers == 0) {
            ownedBy(waiter, state == 0 ? null : graph.waiterOf(owner));
        } else if (isShared(waiter.node)) {
            resolveReader(waiter);
        } else {
            resolveWriter(waiter);
        }
    }

    private static boolean isShared(Instance node) {
        return node.className().endsWith("$SharedNode");
    }

    /** Only the first node in the queue tries for the lock, so any writer ahead holds a reader up. */
    private void resolveReader(Waiter reader) {
        Instance node = Field.SYNC_HEAD.of(reader.blocker);
        for (int step = 0; step < MOST_NODES && node != null && !node.equals(reader.node); step++) {
            Waiter writer = graph.waiterOf(Field.NODE_THREAD.of(node));
            if (writer != null && node.equals(writer.node) && !isShared(node)) {
                reader.dependOn(writer);
                return;
            }
            node = Field.NODE_NEXT.of(node);
        }
        reader.isAwake = true;
    }

    /** Holds that nobody owns up to are those of threads that have ended. */
    private void resolveWriter(Waiter writer) {
        Set<Waiter> holds = readHolds(writer.blocker);
        List<Waiter> asleep = holds.stream().filter(reader -> !reader.isAwake)
                .limit(Attribution.MOST_REFERENCES).toList();
        if (holds.contains(writer)) {
            writer.dependOn(writer);
        } else if (!asleep.isEmpty()) {
            asleep.forEach(writer::dependOn);
        } else if (!holds.isEmpty()) {
            writer.dependOn(holds.iterator().next());
        } else {
            writer.isAwake = hasUnsettledReader;
        }
    }

    private Set<Waiter> readHolds(Instance lock) {
        if (localHolds == null) {
            readLocalHolds();
        }
        Set<Waiter> holds = new LinkedHashSet<>(localHolds.getOrDefault(Field.READ_HOLDS_KEY.of(lock), Set.of()));
        Instance cached = Field.CACHED_HOLDS.of(lock);
        if (cached != null && Field.HOLDS_COUNT.isSet(cached)) {
            holds.add(monitors.withId(Field.HOLDS_THREAD_ID.number(cached)));
        }
        holds.add(graph.waiterOf(Field.FIRST_READER.of(lock)));
        // Condition.await has released the read holds too, but has left their counters alone.
        holds.removeIf(reader -> reader == null || lock.equals(reader.conditionLock));
        return holds;
    }

    private void readLocalHolds() {
        localHolds = new HashMap<>();
        for (Waiter waiter : graph.waiters) {
            Instance table = Field.LOCAL_TABLE.orNull(Field.THREAD_LOCALS.orNull(waiter.thread));
            for (Instance entry : table == null ? List.<Instance>of() : table.elements()) {
                Slot count = Field.HOLDS_COUNT.find(Field.LOCAL_VALUE.orNull(entry));
                if (count != null && count.number() > 0) {
                    localHolds.computeIfAbsent(Field.REFERENT.orNull(entry), key -> new LinkedHashSet<>()).add(waiter);
                }
            }
            // It may have changed the lock's count and not yet its own, or be moving the entry that has that.
            List<String> classes = waiter.framesOfWait().stream().map(frame -> frame.type().name()).toList();
            hasUnsettledReader |= !classes.contains(Field.CONCURRENT + "locks.LockSupport") && classes.stream()
                    .anyMatch(name -> name.startsWith(READ_WRITE_LOCK) || name.startsWith("java.lang.ThreadLocal"));
        }
    }
}
