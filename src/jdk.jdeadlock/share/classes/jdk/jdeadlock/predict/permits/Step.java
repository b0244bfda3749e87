/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.List;
import jdk.jdeadlock.predict.Prediction.Event;

/** A kept event, reduced to one of four kinds. The start and the end of a thread are steps too. */
final class Step {
    enum Kind { TAKE, GIVE, SIGNAL, AWAIT }

    /** So many of a give's permits are those of this take, which happens before it. */
    record Claim(Step take, int amount) {
    }

    final Kind kind;
    final int unit;
    /** Whether it would have given up, so that the unit is never stuck here. */
    final boolean tentative;
    final int resource;
    final int amount;

    /** Its place among all steps, in recorded order. */
    int id;
    /** Null for the start or end of a thread. */
    Event event;
    /** The unit's event just before this step, if that event is not a step itself. */
    Event skipped;

    /** Of an await: the signals that it needs. */
    List<Step> sources = List.of();
    /** Of a give: the takes that it returns. The rest of its permits are new. */
    List<Claim> claims = List.of();
    /** Of a take: the permits that no give has returned. */
    int unreturned;
    /** Of a take: whether the unit went on to give new permits, as a producer turns a free slot into an item. */
    boolean spent;
    /** Of a take: how many takes were outstanding before it, in its unit or the earlier stages. */
    int depth;
    /** Of an outstanding take: when it happened, and the waits that happen before it. */
    long time;
    WaitSet before;

    Step(Kind kind, int unit, boolean tentative, int resource, int amount) {
        this.kind = kind;
        this.unit = unit;
        this.tentative = tentative;
        this.resource = resource;
        this.amount = amount;
    }

    /** Returns the permits of a give that nobody had taken. */
    int fresh() {
        int fresh = amount;
        for (Claim claim : claims) {
            fresh -= claim.amount;
        }
        return fresh;
    }

    /** Returns the permits of a take that are unaccounted for when the trace ends, and so might yet come back. */
    int loose(Resources resources) {
        return spent && resources.isCounter(resource) ? 0 : unreturned;
    }

    /** Returns whether this take is still held, rather than consumed, when the trace ends. */
    boolean heldAtEnd(Resources resources) {
        return unreturned > 0 && !resources.isCounter(resource);
    }
}
