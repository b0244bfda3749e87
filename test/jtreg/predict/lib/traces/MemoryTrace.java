/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package traces;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Names;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;

/** A trace that a test writes. An event's site is its place in the trace. */
public final class MemoryTrace implements Trace {
    private final List<Event> events = new ArrayList<>();
    private final List<List<Event>> units = new ArrayList<>();

    /**
     * Reads words such as {@code 0: fork(1) 1: acquire(A) take_permits(S,2)}. A number with a colon names the unit
     * of what follows. A letter stands for its character code. {@code +A} and {@code -A} acquire and release.
     */
    public static MemoryTrace parse(String text) {
        var trace = new MemoryTrace();
        int unit = 0;
        for (String word : text.strip().split("\\s+")) {
            if (word.endsWith(":")) {
                unit = Integer.parseInt(word.substring(0, word.length() - 1));
            } else if (word.startsWith("+") || word.startsWith("-")) {
                trace.add(word.startsWith("+") ? Op.ACQUIRE : Op.RELEASE, unit, operand(word.substring(1)));
            } else {
                String[] parts = word.split("[(,)]");
                trace.add(Op.valueOf(parts[0].toUpperCase(Locale.ROOT)), unit, operand(parts[1]),
                        parts.length > 2 ? Integer.parseInt(parts[2]) : 0);
            }
        }
        return trace;
    }

    private static long operand(String text) {
        return Character.isLetter(text.charAt(0)) ? text.charAt(0) : Long.parseLong(text);
    }

    public MemoryTrace add(Op op, int unit, long operand) {
        return add(op, unit, operand, 0);
    }

    public MemoryTrace add(Op op, int unit, long operand, int count) {
        while (units.size() <= unit) {
            units.add(new ArrayList<>());
        }
        var event = new Event(op, unit, units.get(unit).size(), operand, count, events.size());
        events.add(event);
        units.get(unit).add(event);
        return this;
    }

    public List<Event> events() {
        return events;
    }

    public int units() {
        return units.size();
    }

    public List<Event> eventsOf(int unit) {
        return unit < units.size() ? units.get(unit) : List.of();
    }

    @Override
    public void replay(EventSink sink) {
        events.forEach(e -> sink.accept(e.op(), e.unit(), e.operand(), e.count(), e.site()));
    }

    @Override
    public List<StackTraceElement> stack(int site) {
        return List.of();
    }

    @Override
    public Names names(Set<Integer> wantedUnits, Set<Long> objects) {
        var names = new Names(new HashMap<>(), new HashMap<>());
        wantedUnits.forEach(unit -> names.units().put(unit, new Names.Unit("T" + unit, unit, false)));
        objects.forEach(object -> names.objects().put(object, "java.lang.Object"));
        return names;
    }

    @Override
    public List<String> gaps() {
        return List.of();
    }

    /** Returns text that {@link #parse} reads. */
    @Override
    public String toString() {
        Map<Op, String> signs = Map.of(Op.ACQUIRE, "+", Op.RELEASE, "-");
        return events.stream().map(e -> (e.site() > 0 && events.get(e.site() - 1).unit() == e.unit() ? ""
                : e.unit() + ": ") + (signs.containsKey(e.op()) ? signs.get(e.op()) + e.operand()
                : e.op().name().toLowerCase(Locale.ROOT) + "(" + e.operand() + (e.count() == 0 ? "" : "," + e.count())
                        + ")")).collect(Collectors.joining(" "));
    }
}
