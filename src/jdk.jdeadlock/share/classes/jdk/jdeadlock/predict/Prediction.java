/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict;

import java.util.List;
import jdk.jdeadlock.trace.Op;

/**
 * A deadlock that another schedule of the recorded run may reach.
 *
 * @param parties the units that would be stuck; in a cycle, each waits for the next
 * @param witnessed whether a reordering of the recorded events reaches it
 * @param schedule that reordering, or empty if there is none: run each step's unit up to and including that event
 * @param highlights for each step, the event of it that a person would name
 * @param omittedSteps how many steps were left off the start of a long schedule
 */
public record Prediction(List<Party> parties, boolean witnessed, List<Event> schedule, List<Event> highlights,
        long omittedSteps) {
    /** One without a witness. */
    public Prediction(List<Party> parties) {
        this(parties, false, List.of(), List.of(), 0);
    }

    /**
     * An event of the trace.
     *
     * @param index its place among the events of its unit, from 0
     */
    public record Event(Op op, int unit, long index, long operand, int count, int site) {
    }

    /**
     * A unit that would be stuck.
     *
     * @param holds the events that took the locks and permits that matter; an earlier stage may have taken a permit
     * @param wants the event that would never return: it asks for a lock or permits, or is a join or an await
     */
    public record Party(int unit, List<Event> holds, Event wants) {
    }
}
