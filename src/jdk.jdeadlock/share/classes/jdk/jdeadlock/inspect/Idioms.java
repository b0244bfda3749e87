/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import jdk.internal.deadlock.rules.ServeForever;
import jdk.internal.deadlock.rules.Wait;
import jdk.jdeadlock.dump.DumpedThread;
import jdk.jdeadlock.dump.Heap;
import jdk.jdeadlock.dump.Instance;

/**
 * Tells the waits of {@link ServeForever} without their bytecodes. What such a call waits for is in no variable of its
 * caller's.
 */
final class Idioms {
    private Idioms() {
    }

    static boolean servesForEver(Waiter waiter) {
        List<DumpedThread.Frame> frames = waiter.dumped.frames();
        int caller = waiter.framesOfWait().size();
        if (!waiter.isStuck() || caller == frames.size()
                || waiter.references.stream().anyMatch(other -> other != waiter)) {
            return false;
        }
        boolean isMain = waiter.id.name().equals("main");
        Set<Instance> variables = variablesOf(waiter, caller);
        if (waiter.kind == Wait.JOIN) {
            return isMain || !variables.contains(waiter.thread);
        }
        boolean isOneShot = waiter.shape.calls("CountDownLatch", "await")
                || waiter.shape.calls("CompletableFuture", "get", "join");
        return isMain && waiter.kind == Wait.PARK && frames.get(caller).method().equals("main")
                && (waiter.blocker == null || (isOneShot && Collections.disjoint(waiter.rootsOfWait(), variables)));
    }

    /** Returns the objects in a frame, and those in their fields. */
    private static Set<Instance> variablesOf(Waiter waiter, int frame) {
        Heap heap = waiter.thread.heap();
        Set<Instance> variables = waiter.dumped.rootsIn(frame, frame + 1);
        for (Instance local : List.copyOf(variables)) {
            if (local.type() != null) {
                heap.edges(local.number(), (target, slot) -> variables.add(heap.at(target)));
            }
        }
        return variables;
    }
}
