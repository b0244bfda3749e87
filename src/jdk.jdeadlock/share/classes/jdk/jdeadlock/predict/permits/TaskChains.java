/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import jdk.jdeadlock.predict.permits.Step.Kind;

/** Makes one unit of stages that only follow each other, so that a chain of tasks is reduced as a thread is. */
final class TaskChains {
    private final Program program;
    /** For each unit, the first stage of its chain. */
    private final int[] heads;
    /** The positions of the signals and awaits that only tie one stage to the next. */
    private final BitSet ties = new BitSet();

    TaskChains(Program program) {
        this.program = program;
        heads = new int[program.units()];
        Arrays.setAll(heads, unit -> unit);
        // Units are numbered in order of appearance, so a stage comes after the one before it.
        for (int unit = 0; unit < heads.length; unit++) {
            tieToNext(unit);
        }
    }

    Program joined() {
        return new Program(program.resources,
                program.recorded.stream().filter(step -> !ties.get(program.position(step))).toList(), this::head);
    }

    /** Returns the awaits at which the later stages are stuck, if their chains are stuck at these steps. */
    List<Step> stuckBehind(List<Step> stuck) {
        var stuckAt = new Table<Step>(null);
        stuck.forEach(step -> stuckAt.put(head(step), step));
        var result = new ArrayList<Step>();
        for (int unit = 0; unit < heads.length; unit++) {
            Step first = program.steps[program.start(unit)];
            if (heads[unit] != unit && stuckAt.get(heads[unit]) != null && stuckAt.get(heads[unit]).id < first.id) {
                result.add(first);
            }
        }
        return result;
    }

    private int head(Step step) {
        return heads[program.unitOf(step)];
    }

    /** Ties a unit to the next if its closing signals wake that one's opening awaits, and nothing else does. */
    private void tieToNext(int unit) {
        int signals = program.end(unit);
        while (signals > program.start(unit) && program.steps[signals - 1].kind == Kind.SIGNAL) {
            signals--;
        }
        int[] woken = IntStream.range(program.wakes.start(signals), program.wakes.start(program.end(unit)))
                .map(program.wakes::at).toArray();
        if (woken.length == 0 || Arrays.stream(program.steps, program.start(unit), signals)
                .anyMatch(step -> step.loose(program.resources) > 0)) {
            return;
        }
        int next = program.unitAt[woken[0]];
        int last = Arrays.stream(woken).max().orElseThrow();
        if (Arrays.stream(woken).allMatch(await -> program.unitAt[await] == next)
                && last - program.start(next) < woken.length
                && Arrays.stream(program.steps, program.start(next), last + 1)
                        .allMatch(step -> step.kind == Kind.AWAIT && !step.tentative)
                && Arrays.stream(program.needs, program.start(next), last + 1).sum() == woken.length) {
            ties.set(signals, program.end(unit));
            ties.set(program.start(next), last + 1);
            heads[next] = heads[unit];
        }
    }
}
