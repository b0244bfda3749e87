/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.function.Predicate;
import jdk.jdeadlock.predict.Budget;
import jdk.jdeadlock.predict.Census;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.LongIntMap;

/**
 * Lists the deadlock patterns of a cycle. A pattern has a waiter for each dependency: of different units, in
 * overlapping intervals, and with no guard in common.
 */
final class DeadlockPatterns {
    private static final int NONE = -1;
    /** What it costs to look at the guards of one waiter. */
    private static final int WAITER_COST = 8;

    private final Census census;
    private final LockDependencies dependencies;
    private final Buckets waitersOf;
    private final Intervals intervals;
    private final Budget budget;
    private final boolean[] busyUnits;

    DeadlockPatterns(ReducedTrace reduced, Budget budget) {
        census = reduced.census;
        dependencies = reduced.dependencies;
        waitersOf = dependencies.waitersOf;
        this.budget = budget;
        intervals = new Intervals(reduced);
        busyUnits = new boolean[census.units()];
    }

    /** Offers each pattern until one is accepted or the budget is spent, and returns whether one was accepted. */
    boolean anyMatch(int[] cycle, Predicate<int[]> test) {
        int size = cycle.length;
        int[] pattern = new int[size];
        int[] positions = new int[size];
        // The interval that the waiters before each level have in common.
        int[] begins = new int[size + 1];
        int[] ends = new int[size + 1];
        begins[0] = NONE;
        ends[0] = Intervals.NEVER;
        positions[0] = waitersOf.start(cycle[0]);
        int level = 0;
        boolean accepted = false;
        while (level >= 0) {
            budget.spend(1);
            if (accepted || budget.isSpent()
                    || !intervals.anyBeginsBefore(cycle[level], positions[level], ends[level])) {
                if (--level >= 0) {
                    busyUnits[dependencies.unit(pattern[level])] = false;
                }
                continue;
            }
            int waiter = waitersOf.at(positions[level]++);
            if (busyUnits[dependencies.unit(waiter)] || intervals.begin(waiter) >= ends[level]
                    || intervals.end(waiter) <= begins[level]) {
                continue;
            }
            pattern[level] = waiter;
            if (level == size - 1) {
                accepted = guardsAllow(pattern) && test.test(pattern);
            } else {
                busyUnits[dependencies.unit(waiter)] = true;
                level++;
                begins[level] = Math.max(begins[level - 1], intervals.begin(waiter));
                ends[level] = Math.min(ends[level - 1], intervals.end(waiter));
                positions[level] = intervals.firstEndingAfter(cycle[level], begins[level]);
            }
        }
        return accepted;
    }

    /** Returns whether all that the waiters hold, or have held for them, can be held at once. */
    private boolean guardsAllow(int[] pattern) {
        var seating = new Seating();
        for (int waiter : pattern) {
            int[] holds = dependencies.heldBy(waiter);
            int[] guards = dependencies.lists.toArray(dependencies.guards(waiter));
            budget.spend((long) WAITER_COST * (1 + holds.length + guards.length));
            for (int hold : holds) {
                if (!seating.admits(hold, dependencies.unit(waiter))) {
                    return false;
                }
            }
            for (int i = 0; i < guards.length; i += 2) {
                if (!seating.admits(guards[i], guards[i + 1])) {
                    return false;
                }
            }
        }
        return true;
    }

    private final class Seating {
        private final LongIntMap seated = new LongIntMap();
        private final LongIntMap holders = new LongIntMap();
        private final LongIntMap exclusive = new LongIntMap();

        boolean admits(int hold, int unit) {
            int lock = Hold.lock(hold);
            if (!Hold.isShared(hold)) {
                exclusive.add(lock);
            }
            if (seated.add(LongIntMap.pair(lock, unit))) {
                holders.put(lock, holders.getOrZero(lock) + 1);
            }
            return holders.get(lock) <= (exclusive.get(lock) == LongIntMap.ABSENT ? census.seats(lock) : 1);
        }
    }
}
