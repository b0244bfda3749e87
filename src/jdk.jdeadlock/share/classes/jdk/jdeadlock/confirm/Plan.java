/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.confirm;

import java.time.Duration;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Frames;
import jdk.jdeadlock.forecast.Forecast;
import jdk.jdeadlock.forecast.Glossary;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.predict.Prediction.Party;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Names;
import jdk.jdeadlock.trace.Trace;

/** Writes the value of {@code -XX:DeadlockSteering} for a try: how long to hold a thread, and a gate for each party. */
final class Plan {
    private static final int FEW_CALLERS = 2;

    private final Trace trace;
    private final Glossary glossary;
    private final Map<Event, Integer> arrivals;

    Plan(Trace trace, Forecast forecast) throws BadInputException {
        this.trace = trace;
        glossary = forecast.glossary();
        arrivals = Arrivals.of(trace, forecast);
    }

    /** Tries count from 1. */
    String of(Prediction prediction, int attempt, Duration hold) {
        Random random = new Random(attempt);
        return prediction.parties().stream().map(party -> gate(party, attempt, random))
                .collect(Collectors.joining("", Long.toString(hold.toMillis()), ""));
    }

    /**
     * The first try holds the very arrival that the trace has, just before it takes what it wants. The second holds
     * the first thread that comes. The next two do the same just after the party has taken its last lock. Later ones
     * hold other arrivals.
     */
    private String gate(Party party, int attempt, Random random) {
        boolean isBefore = Arrivals.takes(party.wants().op())
                && (party.holds().isEmpty() || (attempt - 1) % 4 < 2);
        Event event = isBefore ? party.wants() : party.holds().stream().filter(hold -> hold.unit() == party.unit())
                .max(Comparator.comparingLong(Event::index))
                .orElse(party.holds().isEmpty() ? null : party.holds().get(party.holds().size() - 1));
        Place place = event == null ? null : Place.of(trace.stackOnThread(event.site()));
        if (place == null) {
            return "";
        }
        boolean isExact = attempt == 1 || attempt == 3;
        Names.Unit unit = glossary.unit(event.unit());
        int earlier = arrivals.getOrDefault(event, 0);
        int skip = isExact ? earlier : attempt <= 4 ? 0 : random.nextInt(earlier + attempt / 2);
        return String.format(Locale.ROOT, ",%c:%x:%d:%s", isBefore ? 'b' : 'a',
                isExact && !unit.task() ? unit.threadName().hashCode() : 0, skip,
                (attempt <= 3 ? place : place.nearest(FEW_CALLERS)).text());
    }

    /** Returns whether a proof is of a thread that waits for a lock or permits in the method of one of the parties. */
    boolean isMetBy(Prediction prediction, Finding proof) {
        return prediction.parties().stream().map(Party::wants).filter(wants -> Arrivals.takes(wants.op()))
                .map(wants -> trace.stackOnThread(wants.site())).filter(stack -> !stack.isEmpty())
                .anyMatch(stack -> Stream.of(0, Math.max(Frames.firstOutsideJdk(stack), 0)).map(stack::get).allMatch(
                        method -> proof.stack().stream().anyMatch(frame -> Frames.isSameMethod(frame, method))));
    }
}
