/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.cycles;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import jdk.deadlock.DeadlockException;
import jdk.internal.deadlock.report.Escapes;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Graphs;
import jdk.internal.deadlock.report.WaitGraph;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.rules.Lock;
import jdk.internal.deadlock.rules.Subject;
import jdk.internal.deadlock.rules.Wait;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.RawStack;
import jdk.internal.deadlock.vm.StandardError;
import jdk.internal.deadlock.vm.Vm;
import jdk.internal.misc.Unsafe;

/**
 * The Java half of {@code ThrowOnDeadlock}. It runs on the VM's watcher thread (cycleWatcher.hpp).
 *
 * <pre>
 * Candidate -> CycleGraph -> Eviction (CycleText) -> LockSupport.park -> AbstractQueuedSynchronizer.acquire
 * </pre>
 */
final class CycleBreaker {
    private static final StandardError ERR = new StandardError();

    /** The members of deadlocks that no exception can break. */
    private static final KnownWaits HOPELESS = new KnownWaits();
    /** Calls of {@code Object.wait} on a thread, which anyone may notify. */
    private static final KnownWaits NOT_JOINS = new KnownWaits();

    static {
        // Loading these would take most of the time to the first exception, and may fail when the heap is full.
        Class<?>[] needed = {
            Vm.class, Peek.class, Candidate.class, RawStack.class, CycleGraph.class, EndedReaders.class,
            WaitGraph.class, Graphs.class, Eviction.class, CycleText.class, CycleText.Stack.class,
            Subject.class, Lock.class, Words.class, Escapes.class, ThreadId.class, DeadlockException.class,
            StackTraceElement.class, IdentityHashMap.class, StandardCharsets.class
        };
        for (Class<?> c : needed) {
            Unsafe.getUnsafe().ensureClassInitialized(c);
        }
    }

    private CycleBreaker() {
    }

    /**
     * Called by the VM. Breaks the deadlocks among these waits.
     *
     * @param objects for each wait: the thread, its blocker, its node, the owner, an owner that has ended, and the key
     *        of a lock that readers hold. The last four may be null
     * @param numbers for each wait, its epoch and its kind
     * @param readers pairs of a lock's key and a waiting thread that holds that lock for reading
     * @return false if a wait was not what it seemed, and the VM has to look again
     */
    static boolean examine(Object[] objects, long[] numbers, Object[] readers) {
        Map<Object, List<Thread>> readersByKey = group(readers);
        List<Candidate> all = new ArrayList<>();
        List<Candidate> edges = new ArrayList<>();
        boolean isSettled = true;
        for (int i = 0; i < numbers.length / 2; i++) {
            Candidate wait = new Candidate(objects, numbers, i, readersByKey);
            all.add(wait);
            if (wait.node != null && Eviction.isPending(wait.thread)) {
                isSettled = false; // When it has left its queue, the readers there may be behind another writer.
            } else if (wait.kind != Wait.JOIN || !NOT_JOINS.contains(wait)) {
                edges.add(wait);
            }
        }
        HOPELESS.retain(all);
        NOT_JOINS.retain(all);
        for (List<Candidate> members : new CycleGraph(edges).deadlocks()) {
            isSettled &= areHopeless(members) || (capture(members) && settle(members));
        }
        return isSettled;
    }

    private static Map<Object, List<Thread>> group(Object[] pairs) {
        Map<Object, List<Thread>> groups = new IdentityHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            groups.putIfAbsent(pairs[i], new ArrayList<>());
            groups.get(pairs[i]).add((Thread) pairs[i + 1]);
        }
        return groups;
    }

    private static boolean areHopeless(List<Candidate> members) {
        for (Candidate member : members) {
            if (!HOPELESS.contains(member)) {
                return false;
            }
        }
        return true;
    }

    private static boolean capture(List<Candidate> members) {
        for (Candidate member : members) {
            member.stack = Vm.capture(member.thread, member.epoch, member.kind);
            if (member.stack == null) {
                return false;
            }
            if (member.kind == Wait.JOIN && !member.stack.isJoin()) {
                NOT_JOINS.add(member);
                return false;
            }
        }
        return true;
    }

    /** Returns false if a member has moved, and nobody throws. */
    private static boolean evict(List<Candidate> members) {
        Thread[] throwers = new Thread[members.size()];
        for (int i = 0; i < throwers.length; i++) {
            throwers[i] = members.get(i).stack.canThrow() ? members.get(i).thread : null;
        }
        CycleText text = new CycleText(members);
        try (Eviction order = new Eviction(throwers, text.message(), text.stacks())) {
            return order.post() && Candidate.areUnmoved(members) && order.confirm();
        }
    }

    private static boolean settle(List<Candidate> members) {
        boolean hasJoin = false;
        for (Candidate member : members) {
            if (member.stack.canThrow()) {
                return evict(members);
            }
            hasJoin |= member.kind == Wait.JOIN;
        }
        if (!Candidate.areUnmoved(members)) {
            return false;
        }
        // The detector has more to say if it is on, and only it can tell whether an interrupt may yet end a join.
        if (!Vm.isReporting() && !hasJoin) {
            ERR.add(new CycleText(members).report());
            ERR.flush();
        }
        for (Candidate member : members) {
            HOPELESS.add(member);
        }
        return true;
    }
}
