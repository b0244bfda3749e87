/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jdk.internal.deadlock.report.Frames;
import jdk.jdeadlock.predict.Census;
import jdk.jdeadlock.predict.Outcome;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.predict.Prediction.Party;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.trace.formats.JoinedTrace;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.LongList;

/**
 * Predicts the cycles of two locks of which each run shows only one order. Runs have no objects in common, so locks are
 * known by where they are taken, as in Linux's lockdep: two places at which one object is taken are of one kind.
 */
public final class HalfCycles implements EventSink {
    private static final int MOST_OBJECTS = 1 << 22;
    private static final int MOST_EDGES = 1 << 18;

    /** In a run, a lock taken at one place is held while another is taken. */
    private record Edge(int run, int from, int to) {
    }

    private final Trace trace;
    private final Census census;
    private final Map<List<StackTraceElement>, Integer> places = new HashMap<>();
    private final LongIntMap placeOfSite = new LongIntMap();
    private final LongIntMap placeOfObject = new LongIntMap();
    /** For each place, another of the same kind, or itself. */
    private final IntList kin = new IntList();
    private final Map<Integer, List<Event>> holds = new HashMap<>();
    private final LongList eventCounts = new LongList();
    private final Map<Edge, Party> edges = new LinkedHashMap<>();

    private HalfCycles(Trace trace, Census census) {
        this.trace = trace;
        this.census = census;
    }

    /** For a {@link JoinedTrace}, while the census still has all shared locks. */
    public static Outcome run(Trace trace, Census census) throws BadInputException {
        var pass = new HalfCycles(trace, census);
        trace.replay(pass);
        return new Outcome(pass.join(), pass.edges.size() < MOST_EDGES ? List.of() : List.of(new Outcome.Unexplored(
                List.of(), "Locks are nested in so many ways that the later ones were not compared between traces.")));
    }

    @Override
    public void accept(Op op, int unit, long operand, int count, int site) {
        long index = eventCounts.increase(unit, 1) - 1;
        if (op == Op.RELEASE && holds.containsKey(unit)) {
            holds.get(unit).removeIf(hold -> hold.operand() == operand);
            holds.remove(unit, List.of());
        } else if (op == Op.ACQUIRE || op == Op.TRY_ACQUIRE) {
            take(new Event(op, unit, index, operand, count, site));
        }
    }

    private void take(Event event) {
        int place = placeOf(event);
        int earlier = placeOfObject.size() < MOST_OBJECTS ? placeOfObject.put(event.operand(), place)
                : placeOfObject.get(event.operand());
        if (earlier != LongIntMap.ABSENT) {
            kin.set(kindOf(earlier), kindOf(place));
        }
        List<Event> held = holds.computeIfAbsent(event.unit(), unit -> new ArrayList<>());
        for (Event hold : held.subList(Math.max(0, held.size() - Limits.NESTING), held.size())) {
            if (event.op() == Op.ACQUIRE && (isShared(hold) || isShared(event)) && edges.size() < MOST_EDGES) {
                edges.computeIfAbsent(new Edge(JoinedTrace.runOf(event.operand()), placeOf(hold), place),
                        edge -> new Party(event.unit(), List.copyOf(held), event));
            }
        }
        held.add(event);
    }

    private boolean isShared(Event event) {
        return census.lock(event.operand()) != Census.NONE;
    }

    /** A place is the innermost frame, and the innermost one outside the JDK. */
    private int placeOf(Event event) {
        if (placeOfSite.get(event.site()) == LongIntMap.ABSENT) {
            List<StackTraceElement> stack = trace.stack(event.site());
            int own = Frames.firstOutsideJdk(stack);
            int place = own < 0 ? kin.size() : places.computeIfAbsent(List.of(stack.get(0), stack.get(own)),
                    key -> kin.size());
            kin.growTo(place + 1, place);
            placeOfSite.put(event.site(), place);
        }
        return placeOfSite.get(event.site());
    }

    private int kindOf(int place) {
        int kind = place;
        while (kin.get(kind) != kind) {
            kin.set(kind, kin.get(kin.get(kind)));
            kind = kin.get(kind);
        }
        return kind;
    }

    /** If one run has both orders, the analysis of that run has decided. */
    private List<Prediction> join() {
        Map<List<Integer>, Map<Integer, Party>> orders = new LinkedHashMap<>();
        edges.forEach((edge, party) -> orders.computeIfAbsent(List.of(kindOf(edge.from), kindOf(edge.to)),
                kinds -> new TreeMap<>()).putIfAbsent(edge.run, party));
        List<Prediction> predictions = new ArrayList<>();
        orders.forEach((kinds, forth) -> {
            Map<Integer, Party> back = orders.getOrDefault(List.of(kinds.get(1), kinds.get(0)), Map.of());
            if (kinds.get(0) < kinds.get(1) && Collections.disjoint(forth.keySet(), back.keySet())) {
                forth.values().stream().flatMap(one -> back.values().stream().map(other -> List.of(one, other)))
                        .filter(pair -> Collections.disjoint(kindsHeld(pair.get(0)), kindsHeld(pair.get(1))))
                        .findFirst().ifPresent(pair -> predictions.add(new Prediction(List.of(
                                holding(pair.get(0), kinds.get(0)), holding(pair.get(1), kinds.get(1))))));
            }
        });
        return predictions;
    }

    private List<Integer> kindsHeld(Party party) {
        return party.holds().stream().map(hold -> kindOf(placeOf(hold))).toList();
    }

    private Party holding(Party party, int kind) {
        return new Party(party.unit(), List.of(party.holds().get(kindsHeld(party).indexOf(kind))), party.wants());
    }
}
