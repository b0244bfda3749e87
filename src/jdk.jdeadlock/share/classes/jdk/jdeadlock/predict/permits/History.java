/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What matters of all that happens before some point of a unit.
 *
 * @param takes the takes that a give from here might return, oldest first; some may have been returned since
 */
record History(WaitSet waits, List<Step> takes) {
    static final History EMPTY = new History(WaitSet.NONE, List.of());

    /** A take that is forgotten only makes its give look like new permits, which adds dependencies. */
    private static final int MAX_TAKES = 256;
    private static final int MAX_PER_RESOURCE = 16;

    /** Returns the history after a take, with the given waits. */
    History then(Step take, WaitSet newWaits) {
        var result = new ArrayList<Step>(takes.size() + 1);
        int same = 0;
        for (Step each : takes) {
            if (each.unreturned > 0) {
                result.add(each);
                same += each.resource == take.resource ? 1 : 0;
            }
        }
        take.depth = result.size();
        if (same >= MAX_PER_RESOURCE) {
            result.remove(result.stream().filter(each -> each.resource == take.resource).findFirst().orElseThrow());
        } else if (result.size() >= MAX_TAKES) {
            result.remove(0);
        }
        result.add(take);
        return new History(newWaits, result);
    }

    /** Returns the history after the unit has also seen another one, with the given waits. */
    History merge(History other, int unit, WaitSet newWaits) {
        if (this == EMPTY && newWaits == other.waits) {
            return other;
        }
        var result = new ArrayList<Step>();
        int mine = 0;
        for (Step take : other.takes) {
            while (mine < takes.size() && takes.get(mine).time < take.time) {
                mine++;
            }
            if (take.unreturned > 0 && (mine == takes.size() || takes.get(mine) != take)) {
                result.add(take);
            }
        }
        if (result.isEmpty()) {
            return newWaits == waits ? this : new History(newWaits, takes);
        }
        takes.stream().filter(take -> take.unreturned > 0).forEach(result::add);
        result.sort(Comparator.comparingLong(take -> take.time));
        for (int i = 0; i < result.size() && result.size() > 2 * MAX_PER_RESOURCE; i++) {
            if (result.get(i).unit != unit) {
                result.remove(i--);
            }
        }
        return new History(newWaits, result);
    }
}
