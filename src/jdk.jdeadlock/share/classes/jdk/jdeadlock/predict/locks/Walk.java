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
 * A place in each of some lanes. If what must run to get to the places includes one of them, that lane moves on. What
 * must run then only grows, so all combinations of places are covered in linear time.
 */
final class Walk {
    private final Steps steps;
    private final Buckets wants;
    private final int[] cast;
    private final int[] positions;
    /** For each lane, the steps through which its holder waits, the last one first. */
    private final int[][] routes;

    Walk(Model model, Buckets wants, int[] cast) {
        steps = model.steps;
        this.wants = wants;
        this.cast = cast;
        positions = new int[cast.length];
        routes = new int[cast.length][];
        for (int i = 0; i < cast.length; i++) {
            positions[i] = wants.start(cast[i]);
            routes[i] = model.lanes.lists.toArray(model.lanes.route(cast[i]));
        }
    }

    int earliest() {
        return Arrays.stream(positions).map(wants::at).min().orElseThrow();
    }

    boolean isConcurrent(Past past) {
        return meets(past, earliest());
    }

    /** Starts the set afresh from the step {@code floor} on, and {@link #settles}. */
    boolean meets(Past needed, int floor) {
        needed.reset(floor);
        var distinct = new LongIntMap();
        for (int step : stuck()) {
            if (distinct.put(step, 0) != LongIntMap.ABSENT) {
                return false;
            }
            needed.add(steps.previous(step));
        }
        return settles(needed);
    }

    /**
     * Moves the lanes on until no place is needed, and returns whether they all had such a place. The waits of a route
     * take no check, because each has its lane's place in its past.
     */
    boolean settles(Past needed) {
        for (int i = 0, settled = 0; settled < cast.length; i = (i + 1) % cast.length) {
            int before = positions[i];
            while (needed.marks.has(wants.at(positions[i]))) {
                if (++positions[i] == wants.end(cast[i])) {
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
        for (int i = 0; i < cast.length; i++) {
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
