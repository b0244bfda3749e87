/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.InternedLists;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.LongList;
import jdk.jdeadlock.util.Numbering;

/**
 * The places where a unit may get stuck. A lock dependency is a wanted lock with the locks held meanwhile. A waiter is
 * one unit with one dependency. Its steps are ordered, so a search can move along them and never back.
 */
final class LockDependencies {
    /** What the dependency of a join or an await wants. */
    static final int NO_LOCK = -1;

    /** Has the lists of holds, of guards and of waits. */
    final InternedLists lists = new InternedLists();

    /** Pairs of a list of holds, complemented if the dependency is indirect, and a want. */
    private final Numbering dependencies = new Numbering();
    private final IntList waiterCounts = new IntList();

    private LongIntMap waiterNumbers = new LongIntMap();
    /** Pairs of a dependency and a unit. */
    private final LongList waiters = new LongList();
    /** Few waiters have either, so only these have entries. */
    private final LongIntMap guards = new LongIntMap();
    private final LongIntMap routes = new LongIntMap();

    /** Once {@link #index} has run: the steps at which each waiter wants its lock, and each dependency's waiters. */
    Buckets wants;
    Buckets waitersOf;

    boolean isFull() {
        return waiters.size() >= Limits.WAITERS || Math.max(lists.size(), size() + 2 * routes.size()) >= Limits.ENTRIES;
    }

    /** Returns whether the room that is left should go to other dependencies. */
    boolean isCrowded(int dependency) {
        return waiters.size() >= Limits.WAITERS - Limits.WAITERS / 8
                && waiterCounts.get(dependency) >= Limits.COMMON_DEPENDENCY;
    }

    /** In an indirect dependency, the holder waits for another unit, and it is that one that wants the lock. */
    int dependency(int holdList, int want, boolean isIndirect) {
        int number = dependencies.number(LongIntMap.pair(isIndirect ? ~holdList : holdList, want));
        waiterCounts.growTo(size(), 0);
        return number;
    }

    int size() {
        return dependencies.size();
    }

    int[] holds(int dependency) {
        return lists.toArray(holdList(dependency));
    }

    int holdList(int dependency) {
        int list = LongIntMap.first(dependencies.key(dependency));
        return list < 0 ? ~list : list;
    }

    int want(int dependency) {
        return LongIntMap.second(dependencies.key(dependency));
    }

    boolean isIndirect(int dependency) {
        return dependencies.key(dependency) < 0;
    }

    int waiter(int dependency, int unit) {
        return waiter(LongIntMap.pair(dependency, unit), dependency, unit);
    }

    /**
     * Returns a waiter with other guards and another route than the plain one.
     *
     * @param guardList pairs of a hold and its holder: what else is sure to be held when the waiter is stuck
     * @param route the steps through which the holder waits for the unit that wants the lock, the last one first
     */
    int variant(int dependency, int unit, int guardList, int route) {
        int waiter = waiter(LongIntMap.pair(~waiter(dependency, unit), lists.prepend(route, guardList)), dependency,
                unit);
        guards.put(waiter, guardList);
        routes.put(waiter, route);
        return waiter;
    }

    private int waiter(long key, int dependency, int unit) {
        int waiter = waiterNumbers.get(key);
        if (waiter == LongIntMap.ABSENT) {
            if (waiterNumbers.size() == Limits.REMEMBERED) {
                waiterNumbers = new LongIntMap();
            }
            waiterCounts.set(dependency, waiterCounts.get(dependency) + 1);
            waiter = waiters.add(LongIntMap.pair(dependency, unit));
            waiterNumbers.put(key, waiter);
        }
        return waiter;
    }

    /** Takes the steps of the indirect waiters, which are not labelled with them. */
    void index(Steps steps, Buckets.Source indirectWants) {
        wants = new Buckets(waiters.size(), sink -> {
            for (int step = 0; step < steps.size(); step++) {
                if (steps.waiter(step) != Steps.NONE && steps.kind(step).isAcquire()) {
                    sink.add(steps.waiter(step), step);
                }
            }
            indirectWants.giveTo(sink);
        });
        waitersOf = Buckets.grouping(size(), waiters.size(), waiter -> wants.isEmpty(waiter) ? -1 : dependency(waiter));
    }

    int dependency(int waiter) {
        return LongIntMap.first(waiters.get(waiter));
    }

    int unit(int waiter) {
        return LongIntMap.second(waiters.get(waiter));
    }

    /** Takes {@link Steps#NONE} too, which holds nothing. */
    int[] heldBy(int waiter) {
        return waiter == Steps.NONE ? new int[0] : holds(dependency(waiter));
    }

    int guards(int waiter) {
        return guards.getOrZero(waiter);
    }

    int route(int waiter) {
        return routes.getOrZero(waiter);
    }

    int withGuard(int guardList, int hold, int holder) {
        return lists.prepend(hold, lists.prepend(holder, guardList));
    }
}
