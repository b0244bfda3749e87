/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict;

import java.util.List;
import java.util.stream.LongStream;
import jdk.jdeadlock.predict.Prediction.Event;

/** The schedule of a witness: the last event of each of the latest turns that units take. */
public final class Schedule {
    public static final int LONGEST = 10_000;

    private final Event[] ring;
    private long turns;
    private int slot = -1;

    public Schedule(int length) {
        ring = new Event[length];
    }

    public void add(Event event) {
        if (turns == 0 || event.unit() != ring[slot].unit()) {
            turns++;
            slot = slot + 1 == ring.length ? 0 : slot + 1;
        }
        ring[slot] = event;
    }

    /** Returns the prediction that the parties are stuck after this schedule. */
    public Prediction witnessing(List<Prediction.Party> parties) {
        long omitted = Math.max(0, turns - ring.length);
        return new Prediction(parties, true,
                LongStream.range(omitted, turns).mapToObj(turn -> ring[(int) (turn % ring.length)]).toList(), omitted);
    }
}
