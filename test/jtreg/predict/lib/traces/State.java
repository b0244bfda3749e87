/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package traces;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.trace.Op;

/**
 * How far each unit of a small trace has run. Everything else is worked out from that each time, straight from the
 * meaning of the events, and with nothing in common with the analyses.
 */
public final class State {
    private static final Set<Op> BLOCKING = Set.of(Op.ACQUIRE, Op.ACQUIRE_SHARED, Op.REQUEST, Op.JOIN, Op.AWAIT,
            Op.TAKE_PERMITS);

    private final MemoryTrace trace;
    private final int[] counters;

    public State(MemoryTrace trace) {
        this(trace, new int[trace.units()]);
    }

    private State(MemoryTrace trace, int[] counters) {
        this.trace = trace;
        this.counters = counters;
    }

    public IntStream units() {
        return IntStream.range(0, counters.length);
    }

    /** Returns null if the unit has ended. */
    public Event next(int unit) {
        List<Event> events = trace.eventsOf(unit);
        return unit < counters.length && counters[unit] < events.size() ? events.get(counters[unit]) : null;
    }

    public boolean hasRun(Event event) {
        return event.index() < counters[event.unit()];
    }

    public State after(int unit) {
        int[] advanced = counters.clone();
        advanced[unit]++;
        return new State(trace, advanced);
    }

    /** Returns the fork that the unit still needs, or null. */
    private Event missingFork(int unit) {
        return trace.events().stream().filter(e -> e.op() == Op.FORK && e.operand() == unit && !hasRun(e))
                .findFirst().orElse(null);
    }

    public boolean isAlive(int unit) {
        return next(unit) != null && (counters[unit] > 0 || missingFork(unit) == null);
    }

    /** An attempt that succeeded in the trace can run only where it succeeds again. */
    public boolean canRun(int unit) {
        if (!isAlive(unit)) {
            return false;
        }
        Event event = next(unit);
        return switch (event.op()) {
            case ACQUIRE, TRY_ACQUIRE, ACQUIRE_SHARED, TRY_ACQUIRE_SHARED -> holdersAgainst(event).isEmpty();
            case REQUEST -> event.index() + 1 < trace.eventsOf(unit).size();
            case JOIN, TRY_JOIN -> next((int) event.operand()) == null && missingFork((int) event.operand()) == null;
            case AWAIT, TRY_AWAIT -> missingSignals(event).findAny().isEmpty();
            case TAKE_PERMITS, TRY_TAKE_PERMITS -> permits(event.operand()) >= event.count();
            default -> true;
        };
    }

    /** Returns whether the unit waits without limit, if only behind a writer that is waiting too. */
    public boolean isBlocked(int unit) {
        return isAlive(unit) && BLOCKING.contains(next(unit).op()) && (!canRun(unit) || !waitsFor(unit).isEmpty());
    }

    /** Returns the units each of which has to move before this one can. A wait for permits has none. */
    public Set<Integer> waitsFor(int unit) {
        Set<Integer> others = new TreeSet<>();
        if (!isAlive(unit)) {
            return others;
        }
        Event event = next(unit);
        switch (event.op()) {
            case ACQUIRE -> others.addAll(holdersAgainst(event));
            case REQUEST -> others.addAll(canRun(unit) ? Set.of() : holdersAgainst(event));
            case ACQUIRE_SHARED -> {
                others.addAll(holdersAgainst(event));
                if (!holds(unit, event.operand(), false)) {
                    units().filter(other -> isQueuedWriter(other, event.operand())).forEach(others::add);
                }
            }
            case JOIN -> units().filter(other -> other == event.operand() && isAlive(other)).forEach(others::add);
            case AWAIT -> missingSignals(event).forEach(signal -> others.add(livingAncestor(signal.unit())));
            default -> { }
        }
        return others;
    }

    private boolean isQueuedWriter(int unit, long lock) {
        return isAlive(unit) && (next(unit).op() == Op.ACQUIRE || next(unit).op() == Op.REQUEST)
                && next(unit).operand() == lock && !canRun(unit);
    }

    private int livingAncestor(int unit) {
        return isAlive(unit) ? unit : livingAncestor(missingFork(unit).unit());
    }

    private Stream<Event> missingSignals(Event await) {
        return trace.events().subList(0, await.site()).stream()
                .filter(e -> e.op() == Op.SIGNAL && e.operand() == await.operand() && !hasRun(e));
    }

    private List<Integer> holdersAgainst(Event want) {
        boolean shared = want.op() == Op.ACQUIRE_SHARED || want.op() == Op.TRY_ACQUIRE_SHARED;
        return units().filter(other -> other != want.unit()
                && (holds(other, want.operand(), false) || !shared && holds(other, want.operand(), true)))
                .boxed().toList();
    }

    public boolean holds(int unit, long lock, boolean shared) {
        Predicate<Op> takes = shared ? op -> op == Op.ACQUIRE_SHARED || op == Op.TRY_ACQUIRE_SHARED
                : op -> op == Op.ACQUIRE || op == Op.TRY_ACQUIRE;
        boolean held = false;
        for (Event event : trace.eventsOf(unit).subList(0, counters[unit])) {
            if (event.operand() == lock) {
                held = takes.test(event.op()) || held && event.op() != (shared ? Op.RELEASE_SHARED : Op.RELEASE);
            }
        }
        return held;
    }

    /** A semaphore has its first permits from the start, whether or not its maker has run. */
    public long permits(long semaphore) {
        return trace.events().stream().filter(e -> e.operand() == semaphore).mapToLong(e -> switch (e.op()) {
            case NEW_PERMITS -> e.count();
            case GIVE_PERMITS -> hasRun(e) ? e.count() : 0;
            case TAKE_PERMITS, TRY_TAKE_PERMITS -> hasRun(e) ? -e.count() : 0;
            default -> 0;
        }).sum();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof State state && Arrays.equals(counters, state.counters);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(counters);
    }

    @Override
    public String toString() {
        return Arrays.toString(counters);
    }
}
