/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.forecast;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.predict.Outcome;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Names;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.trace.foreign.ForeignTrace;
import jdk.jdeadlock.trace.formats.JoinedTrace;

/** The names of the units and objects in an outcome, and the stacks of its events. */
public final class Glossary {
    private static final int MOST_USES = 4;

    private final Trace trace;
    private final Map<Long, List<Event>> uses = new HashMap<>();
    private final Names names;
    private final Map<Integer, List<StackTraceElement>> stacks = new HashMap<>();
    /** A trace's identities are long, so objects are numbered in the order of the outcome. */
    private final Map<Long, Integer> numbers = new HashMap<>();
    /** The names that more than one thread has. */
    private final Set<String> ambiguous = new HashSet<>();

    Glossary(Trace trace, Outcome outcome) throws BadInputException {
        this.trace = trace;
        Set<Integer> units = new HashSet<>();
        Set<Long> objects = new LinkedHashSet<>();
        for (Prediction prediction : outcome.predictions()) {
            for (Prediction.Party party : prediction.parties()) {
                units.add(party.unit());
                party.holds().forEach(hold -> collect(hold, units, objects));
                collect(party.wants(), units, objects);
            }
        }
        for (Prediction prediction : outcome.predictions()) {
            prediction.highlights().forEach(step -> collect(step, units, objects));
            prediction.schedule().forEach(step -> collect(step, units, objects));
        }
        outcome.unexplored().forEach(part -> objects.addAll(part.objects()));
        findUses(outcome);
        uses.values().forEach(events -> events.forEach(event -> units.add(event.unit())));
        objects.forEach(object -> numbers.put(object, numbers.size() + 1));
        names = units.isEmpty() && objects.isEmpty() ? new Names(Map.of(), Map.of()) : trace.names(units, objects);
        Map<String, Long> ids = new HashMap<>();
        for (Names.Unit unit : names.units().values()) {
            if (ids.computeIfAbsent(unit.threadName(), name -> unit.threadId()) != unit.threadId()) {
                ambiguous.add(unit.threadName());
            }
        }
    }

    private void findUses(Outcome outcome) throws BadInputException {
        outcome.unexplored().forEach(part -> part.objects().forEach(object -> uses.put(object, new ArrayList<>())));
        if (uses.isEmpty()) {
            return;
        }
        trace.replay((op, unit, operand, count, site) -> {
            boolean takes = op == Op.ACQUIRE || op == Op.ACQUIRE_SHARED || op == Op.TAKE_PERMITS;
            List<Event> known = takes || op == Op.GIVE_PERMITS ? uses.get(operand) : null;
            if (known != null && known.size() < MOST_USES && known.stream().noneMatch(use -> use.site() == site)) {
                known.add(new Event(op, unit, 0, operand, count, site));
            }
        });
    }

    /** Returns a few events on the objects of an unexplored part, each at another line. */
    public List<Event> usesOf(Outcome.Unexplored part) {
        Set<Optional<String>> lines = new HashSet<>();
        return part.objects().stream().flatMap(object -> uses.get(object).stream())
                .filter(use -> lines.add(location(use))).limit(MOST_USES).toList();
    }

    /** Returns whether the event stands for the end of a thread that keeps a lock. */
    public boolean isEndOfHolder(Event event) {
        return event.op() == Op.AWAIT && trace.isEndOfHolder(event.operand());
    }

    /** Returns whether the parties are from different runs. */
    public boolean spansRuns(Prediction prediction) {
        return trace instanceof JoinedTrace && prediction.parties().stream().flatMap(party -> party.holds().stream())
                .map(hold -> JoinedTrace.runOf(hold.operand())).distinct().count() > 1;
    }

    private static void collect(Event event, Set<Integer> units, Set<Long> objects) {
        units.add(event.unit());
        Operand operand = Operand.of(event.op());
        if (operand == Operand.UNIT) {
            units.add((int) event.operand());
        } else if (operand != Operand.VARIABLE) {
            objects.add(event.operand());
        }
    }

    /** Returns whether another tool recorded the trace, with its reads and writes. */
    public boolean isForeign() {
        return trace instanceof ForeignTrace;
    }

    public Names.Unit unit(int unit) {
        return names.units().get(unit);
    }

    /** Returns {@code "worker"}, {@code "worker" #23} if it has a namesake, or {@code task 7 on "worker"}. */
    public String unitName(int number) {
        Names.Unit unit = unit(number);
        return (unit.task() ? "task " + number + " on " : "")
                + Words.quoted(new ThreadId(unit.threadId(), unit.threadName()))
                + (ambiguous.contains(unit.threadName()) ? " #" + unit.threadId() : "");
    }

    /** Returns {@code java.util.Vector #12}, or a foreign trace's own name for the object. */
    public String objectName(long object) {
        return names.objects().get(object) + (isForeign() ? "" : " #" + numbers.get(object));
    }

    public List<StackTraceElement> stack(Event event) {
        return stacks.computeIfAbsent(event.site(), trace::stack);
    }

    /** Returns the line to look at: the innermost of the application or, if there is none, of the JDK. */
    public Optional<String> location(Event event) {
        List<StackTraceElement> stack = stack(event);
        return stack.isEmpty() ? Optional.empty()
                : Optional.of(Frames.text(stack.get(Math.max(Frames.firstOutsideJdk(stack), 0))));
    }
}
