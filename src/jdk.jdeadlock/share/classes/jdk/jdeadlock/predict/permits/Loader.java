/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.predict.permits.Step.Kind;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.util.LongList;

/** Reads steps into memory until there is no more room. The start of a trace is a trace too. */
final class Loader implements EventSink {
    /** More signals than this are gathered into one, so that many awaits need not each list them. */
    private static final int MAX_SOURCES = 8;

    private final Ledger ledger;
    private final Lifetimes lifetimes;
    private final int maxSteps;
    private final List<Step> steps = new ArrayList<>();
    private final LongList eventCounts = new LongList();
    private final Table<Event> skipped = new Table<>(null);
    private final Table<Step> ends = new Table<>(null);
    /** Per signal, each unit's latest step on it, which stands for the earlier ones. */
    private final Map<Long, Map<Integer, Step>> signals = new HashMap<>();
    private int relays;
    private long events;
    private boolean complete = true;

    Loader(Resources resources, Lifetimes lifetimes, int maxSteps) {
        this.ledger = new Ledger(resources, lifetimes);
        this.lifetimes = lifetimes;
        this.maxSteps = maxSteps;
    }

    List<Step> steps() {
        return steps;
    }

    boolean isComplete() {
        return complete;
    }

    long eventsRead() {
        return events;
    }

    @Override
    public void accept(Op op, int unit, long operand, int count, int site) {
        if (steps.size() >= maxSteps) {
            complete = false;
            return;
        }
        events++;
        while (eventCounts.size() <= unit) {
            eventCounts.add(0);
        }
        var event = new Event(op, unit, eventCounts.get(unit), operand, count, site);
        eventCounts.set(unit, event.index() + 1);
        Step step = ledger.enter(op, unit, operand, count);
        if (step != null) {
            add(step, event);
        } else if (!addOrdering(event)) {
            skipped.put(unit, event);
        }
    }

    private boolean addOrdering(Event event) {
        long operand = event.operand();
        switch (event.op()) {
            case FORK -> {
                Step fork = add(Step.ordering(Kind.SIGNAL, event.unit(), false), event);
                await((int) operand, false, null, List.of(fork));
            }
            case JOIN, TRY_JOIN -> await(event.unit(), event.op() == Op.TRY_JOIN, event, end(operand));
            case SIGNAL -> {
                if (!lifetimes.mayBeAwaitedAfter(operand, events)) {
                    return false;
                }
                signals.computeIfAbsent(operand, key -> new HashMap<>(2))
                        .put(event.unit(), add(Step.ordering(Kind.SIGNAL, event.unit(), false), event));
            }
            case AWAIT, TRY_AWAIT -> await(event.unit(), event.op() == Op.TRY_AWAIT, event, sources(operand));
            default -> {
                return false;
            }
        }
        return true;
    }

    private List<Step> sources(long signal) {
        Map<Integer, Step> latest = signals.getOrDefault(signal, Map.of());
        if (latest.size() > MAX_SOURCES) {
            // A unit without events, which awaits the signals so far and passes them on.
            int relay = lifetimes.units() + relays++;
            await(relay, false, null, List.copyOf(latest.values()));
            latest = new HashMap<>(Map.of(relay, add(Step.ordering(Kind.SIGNAL, relay, false), null)));
            signals.put(signal, latest);
        }
        return List.copyOf(latest.values());
    }

    private List<Step> end(long unit) {
        if (lifetimes.lastEvent(unit) == 0) {
            return List.of();
        }
        if (ends.get((int) unit) == null) {
            ends.put((int) unit, add(Step.ordering(Kind.SIGNAL, (int) unit, false), null));
        }
        return List.of(ends.get((int) unit));
    }

    private void await(int unit, boolean tentative, Event event, List<Step> sources) {
        add(Step.ordering(Kind.AWAIT, unit, tentative), event).sources = sources;
    }

    private Step add(Step step, Event event) {
        step.id = steps.size();
        step.event = event;
        step.skipped = skipped.remove(step.unit);
        steps.add(step);
        return step;
    }
}
