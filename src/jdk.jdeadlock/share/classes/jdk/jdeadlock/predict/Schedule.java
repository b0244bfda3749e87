/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict;

import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import jdk.jdeadlock.predict.Prediction.Event;

/** The schedule of a witness: the last event of each of the latest turns that units take. */
public final class Schedule {
    public static final int LONGEST = 10_000;

    private final Event[] ring;
    private final Event[] highlights;
    private long turns;
    private int slot = -1;

    public Schedule(int length) {
        ring = new Event[length];
        highlights = new Event[length];
    }

    /** An event is minor if it is about a lock that has no part in any deadlock, such as the JDK's own. */
    public void add(Event event, boolean isMinor) {
        if (turns == 0 || event.unit() != ring[slot].unit()) {
            turns++;
            slot = slot + 1 == ring.length ? 0 : slot + 1;
            highlights[slot] = null;
        }
        ring[slot] = event;
        if (!isMinor) {
            highlights[slot] = event;
        }
    }

    /** Returns the prediction that the parties are stuck after this schedule. */
    public Prediction witnessing(List<Prediction.Party> parties) {
        long omitted = Math.max(0, turns - ring.length);
        List<Integer> slots = LongStream.range(omitted, turns).mapToObj(turn -> (int) (turn % ring.length)).toList();
        return new Prediction(parties, true, slots.stream().map(at -> ring[at]).toList(),
                slots.stream().map(at -> Objects.requireNonNullElse(highlights[at], ring[at])).toList(), omitted);
    }
}
