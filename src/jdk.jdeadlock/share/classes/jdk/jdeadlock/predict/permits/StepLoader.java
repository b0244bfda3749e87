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
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.util.LongList;

/** Reads steps into memory until there is no more room. The start of a trace is a trace too. */
final class StepLoader implements EventSink {
    /** More signals than this are gathered into one, so that many awaits need not each list them. */
    private static final int MAX_SOURCES = 8;

    private final HappensBeforePass happensBefore;
    private final Resources resources;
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

    private StepLoader(Resources resources, Lifetimes lifetimes, int maxSteps) {
        this.resources = resources;
        this.lifetimes = lifetimes;
        this.maxSteps = maxSteps;
        happensBefore = new HappensBeforePass(resources, lifetimes, new ResourceGraph(resources));
    }

    static StepLoader load(Trace trace, Resources resources, Lifetimes lifetimes, int maxSteps)
            throws BadInputException {
        var loader = new StepLoader(resources, lifetimes, maxSteps);
        trace.replay(loader);
        return loader;
    }

    Program program() {
        return new Program(resources, steps);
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
        var event = new Event(op, unit, eventCounts.increase(unit, 1) - 1, operand, count, site);
        Step step = happensBefore.enter(op, unit, operand, count);
        if (step != null) {
            add(step, event);
        } else if (!addOrdering(event)) {
            skipped.put(unit, event);
        }
    }

    private boolean addOrdering(Event event) {
        long operand = event.operand();
        switch (event.op()) {
            case FORK -> await((int) operand, false, null, List.of(signal(event.unit(), event)));
            case JOIN, TRY_JOIN -> await(event.unit(), event.op().isTentative(), event, end(operand));
            case SIGNAL -> {
                if (!lifetimes.mayBeAwaitedAfter(operand, events)) {
                    return false;
                }
                signals.computeIfAbsent(operand, key -> new HashMap<>(2))
                        .put(event.unit(), signal(event.unit(), event));
            }
            case AWAIT, TRY_AWAIT -> await(event.unit(), event.op().isTentative(), event, sources(operand));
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
            latest = new HashMap<>(Map.of(relay, signal(relay, null)));
            signals.put(signal, latest);
        }
        return List.copyOf(latest.values());
    }

    private List<Step> end(long unit) {
        if (lifetimes.lastEvent(unit) == 0) {
            return List.of();
        }
        if (ends.get((int) unit) == null) {
            ends.put((int) unit, signal((int) unit, null));
        }
        return List.of(ends.get((int) unit));
    }

    private Step signal(int unit, Event event) {
        return add(new Step(Kind.SIGNAL, unit, false, Resources.NONE, 0), event);
    }

    private void await(int unit, boolean tentative, Event event, List<Step> sources) {
        add(new Step(Kind.AWAIT, unit, tentative, Resources.NONE, 0), event).sources = sources;
    }

    private Step add(Step step, Event event) {
        step.id = steps.size();
        step.event = event;
        step.skipped = skipped.remove(step.unit);
        steps.add(step);
        return step;
    }
}
