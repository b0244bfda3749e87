/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.predict.Prediction.Party;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;

/** The last pass, which turns the steps of the findings back into events. */
final class Narrator extends StepPass {
    private static final Schedule[] NO_SCHEDULES = {};

    private final List<Finding> findings;
    private final Map<Finding, Schedule> schedules = new LinkedHashMap<>();
    private final Schedule[] allSchedules;
    /** For each unit, the schedules that run its current step. Units with the same ones share an array. */
    private final Schedule[][] running;
    private final long[] eventCounts;
    private final BitSet named = new BitSet();
    private final Map<Integer, Event> events = new HashMap<>();

    private Narrator(Census census, List<Finding> findings) {
        super(census);
        this.findings = findings;
        for (Finding finding : findings) {
            Arrays.stream(finding.stuck()).forEach(named::set);
            Arrays.stream(finding.holds()).flatMapToInt(Arrays::stream).forEach(named::set);
            if (finding.witness() != null) {
                schedules.put(finding, new Schedule(finding.witness(),
                        schedules.size() < Limits.LONG_SCHEDULES ? Limits.LONG_SCHEDULE : Limits.SHORT_SCHEDULE));
            }
        }
        allSchedules = schedules.values().toArray(NO_SCHEDULES);
        running = new Schedule[census.units()][];
        eventCounts = new long[census.units()];
    }

    static List<Prediction> tell(Trace trace, Census census, List<Finding> findings) throws BadInputException {
        var narrator = new Narrator(census, findings);
        trace.replay(narrator);
        return narrator.findings.stream().map(narrator::prediction).toList();
    }

    @Override
    public void accept(Op op, int unit, long operand, int count, int site) {
        if (isFull()) {
            return;
        }
        int before = current(unit);
        super.accept(op, unit, operand, count, site);
        long index = eventCounts[unit]++;
        boolean isNamed = current(unit) != before && named.get(current(unit));
        if (isNamed || running[unit].length > 0) {
            var event = new Event(op, unit, index, operand, count, site);
            if (isNamed) {
                events.put(current(unit), event);
            }
            for (Schedule schedule : running[unit]) {
                schedule.add(event);
            }
        }
    }

    @Override
    void added(int step, Steps.Kind kind, int unit, int previous, int source, int hold) {
        if (unit == NONE) {
            return;
        }
        Schedule[] before = previous == NONE ? allSchedules : running[unit];
        int staying = 0;
        for (Schedule schedule : before) {
            staying += schedule.steps.has(step) ? 1 : 0;
        }
        running[unit] = staying == before.length ? before : staying == 0 ? NO_SCHEDULES
                : Arrays.stream(before).filter(schedule -> schedule.steps.has(step)).toArray(Schedule[]::new);
    }

    @Override
    void released(int unit, int tag) {
    }

    private Prediction prediction(Finding finding) {
        List<Party> parties = new ArrayList<>();
        for (int i = 0; i < finding.stuck().length; i++) {
            Event wants = events.get(finding.stuck()[i]);
            List<Event> holds = Arrays.stream(finding.holds()[i]).mapToObj(events::get).toList();
            parties.add(new Party(wants.unit(), holds, wants));
        }
        Schedule schedule = schedules.get(finding);
        return schedule == null ? new Prediction(parties, false, List.of(), 0)
                : new Prediction(parties, true, schedule.kept(), schedule.omitted());
    }

    /** The last event of each of the latest turns that units take. */
    private static final class Schedule {
        private final Marks.Frozen steps;
        private final Event[] ring;
        private long turns;
        private int slot = NONE;
        private int unit = NONE;

        Schedule(Marks.Frozen steps, int length) {
            this.steps = steps;
            ring = new Event[length];
        }

        void add(Event event) {
            if (event.unit() != unit) {
                unit = event.unit();
                turns++;
                slot = slot + 1 == ring.length ? 0 : slot + 1;
            }
            ring[slot] = event;
        }

        long omitted() {
            return Math.max(0, turns - ring.length);
        }

        List<Event> kept() {
            return IntStream.range(0, (int) (turns - omitted()))
                    .mapToObj(i -> ring[(int) ((omitted() + i) % ring.length)]).toList();
        }
    }
}
