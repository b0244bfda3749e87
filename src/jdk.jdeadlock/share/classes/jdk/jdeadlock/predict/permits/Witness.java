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
import jdk.jdeadlock.predict.Schedule;
import jdk.jdeadlock.predict.permits.Step.Kind;
import jdk.jdeadlock.predict.permits.WaitForGraph.Deadlock;
import jdk.jdeadlock.util.IntList;

/** Replays a schedule that was found for a slice on the whole program, with all that the slice left out. */
final class Witness {
    private final Program whole;
    private final Machine machine;
    private final Schedule schedule = new Schedule(Schedule.LONGEST);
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

    /** Returns the prediction, or null if these steps do not lead to a deadlock on these semaphores. */
    Prediction replay(List<Step> steps, LoopFolding folding, List<Step> stuck, List<Integer> semaphores) {
        for (Step step : steps) {
            if (!runTo(whole.position(folding.withRepeats(step)), true)) {
                return null;
            }
        }
        for (Step step : stuck) {
            if (!runTo(whole.position(step), false)) {
                return null;
            }
        }
        var graph = new WaitForGraph(machine);
        for (Deadlock deadlock : graph.deadlocks()) {
            if (deadlock.semaphores().equals(semaphores)) {
                Arrays.stream(deadlock.units()).forEach(unit -> append(whole.steps[machine.next[unit]].skipped));
                return schedule.witnessing(Parties.of(machine, graph, deadlock));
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
        append(whole.steps[at].event != null ? whole.steps[at].event : whole.steps[at].skipped);
    }

    private void append(Event event) {
        if (event != null) {
            schedule.add(event, false);
        }
    }
}
