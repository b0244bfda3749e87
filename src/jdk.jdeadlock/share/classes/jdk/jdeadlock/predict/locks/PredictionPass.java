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
import jdk.jdeadlock.predict.Census;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.predict.Schedule;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;

/** The last pass, which turns the steps of the findings back into events. */
final class PredictionPass extends StepPass {
    private record Witness(StepSet.Frozen steps, Schedule schedule) {
    }

    private static final Witness[] NO_WITNESSES = {};

    private final Map<Finding, Witness> witnesses = new LinkedHashMap<>();
    private final Witness[] allWitnesses;
    /** For each unit, the witnesses that run its current step. Units with the same ones share an array. */
    private final Witness[][] running;
    private final long[] eventCounts;
    private final BitSet named = new BitSet();
    private final Map<Integer, Event> events = new HashMap<>();

    private PredictionPass(Census census, List<Finding> findings) {
        super(census);
        for (Finding finding : findings) {
            Arrays.stream(finding.stuck()).forEach(named::set);
            Arrays.stream(finding.holds()).flatMapToInt(Arrays::stream).forEach(named::set);
            if (finding.witness() != null) {
                int length = witnesses.size() < Limits.LONG_SCHEDULES ? Schedule.LONGEST : Limits.SHORT_SCHEDULE;
                witnesses.put(finding, new Witness(finding.witness(), new Schedule(length)));
            }
        }
        allWitnesses = witnesses.values().toArray(NO_WITNESSES);
        running = new Witness[census.units()][];
        eventCounts = new long[census.units()];
    }

    static List<Prediction> run(Trace trace, Census census, List<Finding> findings) throws BadInputException {
        if (findings.isEmpty()) {
            return List.of();
        }
        var pass = new PredictionPass(census, findings);
        trace.replay(pass);
        return findings.stream().map(pass::prediction).toList();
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
            boolean isMinor = op.isOfLock() && census.lock(operand) == NONE;
            for (Witness witness : running[unit]) {
                witness.schedule.add(event, isMinor);
            }
        }
    }

    @Override
    void added(int step, Steps.Kind kind, int unit, int previous, int source, int hold) {
        if (unit == NONE) {
            return;
        }
        Witness[] before = previous == NONE ? allWitnesses : running[unit];
        int staying = 0;
        for (Witness witness : before) {
            staying += witness.steps.has(step) ? 1 : 0;
        }
        running[unit] = staying == before.length ? before : staying == 0 ? NO_WITNESSES
                : Arrays.stream(before).filter(witness -> witness.steps.has(step)).toArray(Witness[]::new);
    }

    private Prediction prediction(Finding finding) {
        List<Prediction.Party> parties = new ArrayList<>();
        for (int i = 0; i < finding.stuck().length; i++) {
            Event wants = events.get(finding.stuck()[i]);
            List<Event> holds = Arrays.stream(finding.holds()[i]).mapToObj(events::get).toList();
            parties.add(new Prediction.Party(wants.unit(), holds, wants));
        }
        Witness witness = witnesses.get(finding);
        return witness == null ? new Prediction(parties) : witness.schedule.witnessing(parties);
    }
}
