/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.function.Predicate;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.LongIntMap;

/** Chooses a lane for each dependency of a cycle: of different units, in one phase, and with no guard in common. */
final class Casting {
    private static final int NONE = -1;
    /** What it costs to look at the guards of one lane. */
    private static final int LANE_COST = 8;

    private final Census census;
    private final Lanes lanes;
    private final Buckets lanesOf;
    private final Phases phases;
    private final Budget budget;
    private final boolean[] busyUnits;

    Casting(Model model, Buckets wants, Buckets lanesOf, Budget budget) {
        census = model.census;
        lanes = model.lanes;
        this.lanesOf = lanesOf;
        this.budget = budget;
        phases = new Phases(model, wants, lanesOf);
        busyUnits = new boolean[census.units()];
    }

    /** Offers each choice until one is accepted or the budget is spent, and returns whether one was accepted. */
    boolean anyMatch(int[] dependencies, Predicate<int[]> test) {
        int size = dependencies.length;
        int[] cast = new int[size];
        int[] positions = new int[size];
        // The span that the lanes before each level have in common.
        int[] begins = new int[size + 1];
        int[] ends = new int[size + 1];
        begins[0] = NONE;
        ends[0] = Phases.NEVER;
        positions[0] = lanesOf.start(dependencies[0]);
        int level = 0;
        boolean accepted = false;
        while (level >= 0) {
            budget.spend(1);
            if (accepted || budget.isSpent()
                    || !phases.anyBeginsBefore(dependencies[level], positions[level], ends[level])) {
                if (--level >= 0) {
                    busyUnits[lanes.unit(cast[level])] = false;
                }
                continue;
            }
            int lane = lanesOf.at(positions[level]++);
            if (busyUnits[lanes.unit(lane)] || phases.begin(lane) >= ends[level] || phases.end(lane) <= begins[level]) {
                continue;
            }
            cast[level] = lane;
            if (level == size - 1) {
                accepted = guardsAllow(cast) && test.test(cast);
            } else {
                busyUnits[lanes.unit(lane)] = true;
                level++;
                begins[level] = Math.max(begins[level - 1], phases.begin(lane));
                ends[level] = Math.min(ends[level - 1], phases.end(lane));
                positions[level] = phases.firstEndingAfter(dependencies[level], begins[level]);
            }
        }
        return accepted;
    }

    /** Returns whether all that the lanes hold, or have held for them, can be held at once. */
    private boolean guardsAllow(int[] cast) {
        var seating = new Seating();
        for (int lane : cast) {
            int[] holds = lanes.holds(lanes.dependency(lane));
            int[] guards = lanes.lists.toArray(lanes.guards(lane));
            budget.spend((long) LANE_COST * (1 + holds.length + guards.length));
            for (int hold : holds) {
                if (!seating.admits(hold, lanes.unit(lane))) {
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
                exclusive.put(lock, 0);
            }
            if (seated.put(LongIntMap.pair(lock, unit), 0) == LongIntMap.ABSENT) {
                holders.put(lock, Math.max(0, holders.get(lock)) + 1);
            }
            return holders.get(lock) <= (exclusive.get(lock) == LongIntMap.ABSENT ? census.seats(lock) : 1);
        }
    }
}
