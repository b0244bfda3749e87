/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.BitSet;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;

/**
 * The places where a unit may get stuck. A dependency is a wanted lock with the locks held meanwhile. A lane has
 * steps at which one unit has one dependency; they are ordered, so a search can move along a lane and never back.
 */
final class Lanes {
    /** What the dependency of a join or an await wants. */
    static final int NO_LOCK = -1;

    /** Has the lists of holds, of guards and of waits. */
    final Chains lists = new Chains();

    private final LongIntMap dependencyNumbers = new LongIntMap();
    private final IntList holds = new IntList();
    private final IntList wants = new IntList();
    private final IntList laneCounts = new IntList();
    private final BitSet indirect = new BitSet();

    private LongIntMap laneNumbers = new LongIntMap();
    private final IntList dependencies = new IntList();
    private final IntList units = new IntList();
    /** Few lanes have either, so only these have entries. */
    private final LongIntMap guards = new LongIntMap();
    private final LongIntMap routes = new LongIntMap();

    boolean isFull() {
        return size() >= Limits.LANES || Math.max(lists.size(), dependencies() + 2 * routes.size()) >= Limits.ENTRIES;
    }

    /** Returns whether the room that is left should go to other dependencies. */
    boolean isCrowded(int dependency) {
        return size() >= Limits.LANES - Limits.LANES / 8 && laneCounts.get(dependency) >= Limits.COMMON_DEPENDENCY;
    }

    /** In an indirect dependency, the holder waits for another unit, and it is that one that wants the lock. */
    int dependency(int holdList, int want, boolean isIndirect) {
        int number = dependencyNumbers.number(LongIntMap.pair(isIndirect ? ~holdList : holdList, want));
        if (number == holds.size()) {
            holds.add(holdList);
            wants.add(want);
            laneCounts.add(0);
            if (isIndirect) {
                indirect.set(number);
            }
        }
        return number;
    }

    int dependencies() {
        return holds.size();
    }

    int[] holds(int dependency) {
        return lists.toArray(holdList(dependency));
    }

    int holdList(int dependency) {
        return holds.get(dependency);
    }

    int want(int dependency) {
        return wants.get(dependency);
    }

    boolean isIndirect(int dependency) {
        return indirect.get(dependency);
    }

    int lane(int dependency, int unit) {
        long key = LongIntMap.pair(dependency, unit);
        int lane = laneNumbers.get(key);
        if (lane == LongIntMap.ABSENT) {
            lane = add(dependency, unit);
            laneNumbers.put(key, lane);
        }
        return lane;
    }

    /**
     * Returns a lane like {@code base}, with other guards and another route.
     *
     * @param guardList pairs of a hold and its holder: what else is sure to be held when the lane is stuck
     * @param route the steps through which the holder waits for the unit that wants the lock, the last one first
     */
    int variant(int base, int guardList, int route) {
        long key = LongIntMap.pair(~base, lists.prepend(route, guardList));
        int lane = laneNumbers.get(key);
        if (lane == LongIntMap.ABSENT) {
            lane = add(dependency(base), unit(base));
            laneNumbers.put(key, lane);
            guards.put(lane, guardList);
            routes.put(lane, route);
        }
        return lane;
    }

    private int add(int dependency, int unit) {
        if (laneNumbers.size() == Limits.REMEMBERED) {
            laneNumbers = new LongIntMap();
        }
        laneCounts.set(dependency, laneCounts.get(dependency) + 1);
        units.add(unit);
        return dependencies.add(dependency);
    }

    int size() {
        return units.size();
    }

    int dependency(int lane) {
        return dependencies.get(lane);
    }

    int unit(int lane) {
        return units.get(lane);
    }

    int guards(int lane) {
        return Math.max(Chains.EMPTY, guards.get(lane));
    }

    int route(int lane) {
        return Math.max(Chains.EMPTY, routes.get(lane));
    }

    int withGuard(int guardList, int hold, int holder) {
        return lists.prepend(hold, lists.prepend(holder, guardList));
    }
}
