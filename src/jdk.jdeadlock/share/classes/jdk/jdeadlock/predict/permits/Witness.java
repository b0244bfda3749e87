/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.predict.permits.Step.Kind;
import jdk.jdeadlock.predict.permits.Verdict.Deadlock;
import jdk.jdeadlock.util.IntList;

/** Replays a schedule that was found for a slice on the whole program, with all that the slice left out. */
final class Witness {
    private static final int MAX_SCHEDULE = 10_000;

    private final Program whole;
    private final Machine machine;
    private final IntList order = new IntList();
    private int obstacle = Resources.NONE;

    Witness(Program whole) {
        this.whole = whole;
        this.machine = new Machine(whole);
    }

    /** Returns the part of a schedule that happens before the stuck steps. It often deadlocks by itself. */
    static List<Step> trim(Program program, List<Step> schedule, List<Step> stuck) {
        var units = new BitSet();
        var signals = new BitSet();
        for (Step step : stuck) {
            units.set(program.unitOf(step));
            step.sources.forEach(source -> signals.set(source.id));
        }
        var result = new ArrayList<Step>();
        for (int i = schedule.size() - 1; i >= 0; i--) {
            Step step = schedule.get(i);
            if (units.get(program.unitOf(step)) || signals.get(step.id)) {
                units.set(program.unitOf(step));
                step.sources.forEach(source -> signals.set(source.id));
                result.add(step);
            }
        }
        Collections.reverse(result);
        return result;
    }

    /** Returns the prediction, or null if the schedule does not lead to a deadlock on these semaphores. */
    Prediction replay(List<Step> schedule, Folding folding, List<Step> stuck, List<Integer> semaphores) {
        for (Step step : schedule) {
            if (!runTo(whole.position(folding.withRepeats(step)), true)) {
                return null;
            }
        }
        for (Step step : stuck) {
            if (!runTo(whole.position(step), false)) {
                return null;
            }
        }
        var verdict = new Verdict(machine);
        for (Deadlock deadlock : verdict.deadlocks()) {
            if (deadlock.semaphores().equals(semaphores)) {
                return predict(verdict, deadlock);
            }
        }
        return null;
    }

    /** Returns the resource that held the replay up, if one did. */
    int obstacle() {
        return obstacle;
    }

    /** Runs a unit up to a position, and other units as far as it awaits them. */
    private boolean runTo(int goal, boolean inclusive) {
        var goals = new IntList();
        goals.add(goal);
        while (!goals.isEmpty()) {
            int target = goals.get(goals.size() - 1);
            int unit = whole.unitAt[target];
            int at = machine.next[unit];
            if (at > target || at == goal && !inclusive) {
                goals.removeLast();
                letGo(unit);
            } else if (machine.isEnabled(at)) {
                run(at);
            } else if (whole.steps[at].kind == Kind.TAKE) {
                obstacle = whole.steps[at].resource;
                return false;
            } else {
                whole.steps[at].sources.stream().mapToInt(whole::position).filter(source -> !machine.hasRun(source))
                        .forEach(goals::add);
            }
        }
        return true;
    }

    /** Runs the gives that come next, so that the unit does not pause with a lock that the slice left out. */
    private void letGo(int unit) {
        while (!machine.hasEnded(unit) && whole.steps[machine.next[unit]].kind == Kind.GIVE) {
            run(machine.next[unit]);
        }
    }

    private void run(int at) {
        machine.run(at);
        order.add(at);
    }

    private Prediction predict(Verdict verdict, Deadlock deadlock) {
        var schedule = new ArrayList<Event>();
        for (int i = 0; i < order.size(); i++) {
            Step step = whole.steps[order.get(i)];
            append(schedule, step.event != null ? step.event : step.skipped);
        }
        Arrays.stream(deadlock.units()).forEach(unit -> append(schedule, whole.steps[machine.next[unit]].skipped));
        int omitted = Math.max(0, schedule.size() - MAX_SCHEDULE);
        return new Prediction(Parties.of(machine, verdict, deadlock), true,
                List.copyOf(schedule.subList(omitted, schedule.size())), omitted);
    }

    private static void append(List<Event> schedule, Event event) {
        if (event == null) {
            return;
        }
        if (!schedule.isEmpty() && schedule.get(schedule.size() - 1).unit() == event.unit()) {
            schedule.remove(schedule.size() - 1);
        }
        schedule.add(event);
    }
}
