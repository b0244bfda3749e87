/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.confirm;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import jdk.jdeadlock.forecast.Forecast;
import jdk.jdeadlock.forecast.Glossary;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.util.LongList;

/**
 * Counts how often a thread had been at an event's place before that event. For a task it counts all threads, since
 * another run may give the task to any worker.
 */
final class Arrivals implements EventSink {
    private final Trace trace;
    private final Glossary glossary;
    private final Map<Event, Place> places = new HashMap<>();
    private final Map<Event, Integer> counts = new HashMap<>();
    /** The events, by the sites that count for them. */
    private final Map<Integer, List<Event>> bySite = new HashMap<>();
    private final Set<Event> passed = new HashSet<>();
    private final LongList indexes = new LongList();

    private Arrivals(Trace trace, Glossary glossary) {
        this.trace = trace;
        this.glossary = glossary;
    }

    static Map<Event, Integer> of(Trace trace, Forecast forecast) throws BadInputException {
        var arrivals = new Arrivals(trace, forecast.glossary());
        forecast.risks().stream().flatMap(risk -> risk.first().parties().stream())
                .flatMap(party -> Stream.concat(party.holds().stream(), Stream.of(party.wants())))
                .filter(event -> takes(event.op())).forEach(arrivals::add);
        if (!arrivals.places.isEmpty()) {
            trace.replay(arrivals);
        }
        return arrivals.counts;
    }

    /** During a replay, only the sites so far have stacks. */
    private void add(Event event) {
        Place place = Place.of(trace.stackOnThread(event.site()));
        if (place != null) {
            places.put(event, place);
        }
    }

    static boolean takes(Op op) {
        return (op.isOfLock() && op != Op.RELEASE && op != Op.RELEASE_SHARED) || op == Op.TAKE_PERMITS
                || op == Op.TRY_TAKE_PERMITS;
    }

    @Override
    public void accept(Op op, int unit, long operand, int count, int site) {
        long index = indexes.increase(unit, 1) - 1;
        for (Event event : takes(op) ? bySite.computeIfAbsent(site, this::eventsAt) : List.<Event>of()) {
            if (event.unit() == unit && event.index() == index) {
                passed.add(event);
            } else if (!passed.contains(event) && (event.unit() == unit || glossary.unit(event.unit()).task())) {
                counts.merge(event, 1, Integer::sum);
            }
        }
    }

    private List<Event> eventsAt(int site) {
        Place place = Place.of(trace.stackOnThread(site));
        return places.keySet().stream().filter(event -> places.get(event).covers(place)).toList();
    }
}
