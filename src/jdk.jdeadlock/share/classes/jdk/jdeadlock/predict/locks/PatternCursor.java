/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.Arrays;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;

/**
 * A step for each waiter of a deadlock pattern. If the closure of what must run to get to them includes one, that
 * waiter moves on to its next. The closure only grows, so all combinations of steps are covered in linear time.
 */
final class PatternCursor {
    private final Steps steps;
    private final Buckets wants;
    private final int[] pattern;
    private final int[] positions;
    /** For each waiter, the steps through which its holder waits, the last one first. */
    private final int[][] routes;

    PatternCursor(ReducedTrace reduced, int[] pattern) {
        steps = reduced.steps;
        wants = reduced.dependencies.wants;
        this.pattern = pattern;
        positions = new int[pattern.length];
        routes = new int[pattern.length][];
        for (int i = 0; i < pattern.length; i++) {
            positions[i] = wants.start(pattern[i]);
            routes[i] = reduced.dependencies.lists.toArray(reduced.dependencies.route(pattern[i]));
        }
    }

    int earliest() {
        return Arrays.stream(positions).map(wants::at).min().orElseThrow();
    }

    boolean isConcurrent(HappensBeforeClosure past) {
        return meets(past, earliest());
    }

    /** Starts the set afresh from the step {@code floor} on, and {@link #settles}. */
    boolean meets(HappensBeforeClosure needed, int floor) {
        needed.reset(floor);
        var distinct = new LongIntMap();
        for (int step : stuck()) {
            if (!distinct.add(step)) {
                return false;
            }
            needed.add(steps.previous(step));
        }
        return settles(needed);
    }

    /**
     * Moves the waiters on until none of their steps is needed, and returns whether they all had such a step. The waits
     * of a route take no check, because each has its waiter's step in its past.
     */
    boolean settles(HappensBeforeClosure needed) {
        for (int i = 0, settled = 0; settled < pattern.length; i = (i + 1) % pattern.length) {
            int before = positions[i];
            while (needed.members.has(wants.at(positions[i]))) {
                if (++positions[i] == wants.end(pattern[i])) {
                    return false;
                }
            }
            needed.add(steps.previous(wants.at(positions[i])));
            settled = positions[i] == before ? settled + 1 : 0;
        }
        return true;
    }

    /** Returns the steps that would never run, each waiting for the unit of the next. */
    int[] stuck() {
        var stuck = new IntList();
        for (int i = 0; i < pattern.length; i++) {
            for (int j = routes[i].length - 1; j >= 0; j--) {
                if (steps.kind(routes[i][j]).isWait()) {
                    stuck.add(routes[i][j]);
                }
            }
            stuck.add(wants.at(positions[i]));
        }
        return stuck.toArray();
    }
}
