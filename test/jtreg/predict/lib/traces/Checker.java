/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package traces;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.predict.Prediction.Party;
import jdk.jdeadlock.trace.Op;

/** Replays a witness, and throws {@link AssertionError} if it does not end in the deadlock that it claims. */
public final class Checker {
    private Checker() {
    }

    /** Checks that each event can run, each read sees its write, and each party is left blocked at its want. */
    public static State replay(MemoryTrace trace, Prediction prediction) {
        require(prediction.witnessed() && prediction.omittedSteps() == 0, "a whole witness");
        var state = new State(trace);
        Map<Long, Event> writes = new HashMap<>();
        for (Event step : prediction.schedule()) {
            require(step.equals(trace.eventsOf(step.unit()).get((int) step.index())), "an event of the trace: " + step);
            require(!state.hasRun(step), "a step forwards: " + step);
            while (!state.hasRun(step)) {
                Event event = state.next(step.unit());
                require(state.canRun(step.unit()), "an event that can run: " + event);
                if (event.op() == Op.WRITE) {
                    writes.put(event.operand(), event);
                }
                require(event.op() != Op.READ || writes.get(event.operand()) == writeSeenBy(trace, event),
                        "the same write for " + event);
                state = state.after(step.unit());
            }
        }
        for (Party party : prediction.parties()) {
            require(party.wants().equals(state.next(party.unit())), "a party at its want: " + party);
            require(state.isBlocked(party.unit()), "a blocked party: " + party);
            require(party.holds().stream().allMatch(state::hasRun), "holds that were taken: " + party);
        }
        return state;
    }

    /** Checks also that each party waits for the next, and still has the locks that it is said to hold. */
    public static void replayCycle(MemoryTrace trace, Prediction prediction) {
        State state = replay(trace, prediction);
        List<Party> parties = prediction.parties();
        for (int i = 0; i < parties.size(); i++) {
            Party party = parties.get(i);
            Party next = parties.get((i + 1) % parties.size());
            require(state.waitsFor(party.unit()).contains(next.unit()), "a wait for the next party: " + party);
            for (Event hold : party.holds()) {
                boolean shared = hold.op() == Op.ACQUIRE_SHARED || hold.op() == Op.TRY_ACQUIRE_SHARED;
                require(state.holds(party.unit(), hold.operand(), shared), "a hold: " + hold);
            }
        }
    }

    /** Returns whether the events that have run in a state can run in the order of the trace, each with its write. */
    public static boolean isSyncPreserving(MemoryTrace trace, State target) {
        var state = new State(trace);
        for (Event event : trace.events().stream().filter(target::hasRun).toList()) {
            Event write = event.op() == Op.READ ? writeSeenBy(trace, event) : null;
            if (!state.canRun(event.unit()) || write != null && !state.hasRun(write)) {
                return false;
            }
            state = state.after(event.unit());
        }
        return true;
    }

    private static Event writeSeenBy(MemoryTrace trace, Event read) {
        return trace.events().subList(0, read.site()).stream()
                .filter(e -> e.op() == Op.WRITE && e.operand() == read.operand()).reduce(null, (older, newer) -> newer);
    }

    public static void require(boolean condition, String expected) {
        if (!condition) {
            throw new AssertionError("expected " + expected);
        }
    }
}
