/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import jdk.jdeadlock.predict.permits.Step.Claim;
import jdk.jdeadlock.predict.permits.Step.Kind;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.Components;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.LongList;

/**
 * Finds the deadlocks in a machine's state.
 *
 * <p>A unit is free if it has ended, can run, or would give up. A free unit is trusted to give and signal all that it
 * still has to, and to return what it holds when the trace ends. Whoever that would let go is free too. The other units
 * are stuck, and a deadlock is a set of them that wait for each other and for nobody else.
 */
final class WaitForGraph {
    /**
     * A deadlock in which some unit wants permits.
     *
     * @param units in ascending order
     * @param semaphores the resources among those wanted that are semaphores, in ascending order
     */
    record Deadlock(int[] units, List<Integer> semaphores) {
    }

    private final Machine machine;
    private final Program program;
    private final BitSet stuck = new BitSet();
    /** The units, and after them a node per resource, through which its waiters wait for those who owe it. */
    private final Buckets waitsFor;

    WaitForGraph(Machine machine) {
        this.machine = machine;
        this.program = machine.program;
        findStuck();
        var edges = new LongList();
        stuck.stream().forEach(unit -> addEdges(unit, edges));
        waitsFor = new Buckets(program.units() + program.resourceOf.length, Buckets.backwards(edges));
    }

    List<Deadlock> deadlocks() {
        var result = new ArrayList<Deadlock>();
        for (int[] nodes : Components.cycles(waitsFor)) {
            boolean closed = Arrays.stream(nodes)
                    .noneMatch(node -> waitsFor.anyMatch(node, next -> Arrays.binarySearch(nodes, next) < 0));
            List<Integer> semaphores = Arrays.stream(nodes).filter(node -> node >= program.units())
                    .map(node -> program.resourceOf[node - program.units()])
                    .filter(program.resources::isSemaphore).sorted().boxed().toList();
            if (closed && !semaphores.isEmpty()) {
                result.add(new Deadlock(Arrays.stream(nodes).filter(node -> node < program.units()).toArray(),
                        semaphores));
            }
        }
        return result;
    }

    /** Returns what a unit or a resource's node waits for. */
    int[] waitsFor(int node) {
        return waitsFor.get(node);
    }

    private void findStuck() {
        long[] hoped = machine.available.clone();
        int[] lacking = machine.lacking.clone();
        var free = new IntList();
        for (int unit = 0; unit < program.units(); unit++) {
            int at = machine.next[unit];
            if (machine.hasEnded(unit) || program.steps[at].tentative || machine.isEnabled(at)) {
                free.add(unit);
            } else {
                stuck.set(unit);
            }
        }
        while (!free.isEmpty()) {
            while (!free.isEmpty()) {
                trust(free.removeLast(), hoped, lacking, free);
            }
            for (int unit = stuck.nextSetBit(0); unit >= 0; unit = stuck.nextSetBit(unit + 1)) {
                int at = machine.next[unit];
                if (program.steps[at].kind == Kind.TAKE && hoped[program.slotAt[at]] >= program.steps[at].amount) {
                    stuck.clear(unit);
                    free.add(unit);
                }
            }
        }
    }

    private void trust(int unit, long[] hoped, int[] lacking, IntList free) {
        for (int at = program.start(unit); at < program.end(unit); at++) {
            Step step = program.steps[at];
            if (machine.hasRun(at)) {
                if (step.kind == Kind.TAKE) {
                    hoped[program.slotAt[at]] += step.loose(program.resources);
                }
            } else if (step.kind == Kind.GIVE) {
                hoped[program.slotAt[at]] += owed(step);
            } else {
                for (int wake = program.wakes.start(at); wake < program.wakes.end(at); wake++) {
                    int await = program.wakes.at(wake);
                    int waiter = program.unitAt[await];
                    if (--lacking[await] == 0 && machine.next[waiter] == await && stuck.get(waiter)) {
                        stuck.clear(waiter);
                        free.add(waiter);
                    }
                }
            }
        }
    }

    private void addEdges(int unit, LongList edges) {
        int wanted = machine.next[unit];
        if (program.steps[wanted].kind == Kind.TAKE) {
            edges.add(LongIntMap.pair(unit, program.units() + program.slotAt[wanted]));
        }
        for (Step source : program.steps[wanted].sources) {
            int at = program.position(source);
            if (at != Program.NONE && !machine.hasRun(at) && stuck.get(program.unitAt[at])) {
                edges.add(LongIntMap.pair(unit, program.unitAt[at]));
            }
        }
        for (int at = program.start(unit); at < program.end(unit); at++) {
            Step step = program.steps[at];
            if (machine.hasRun(at) ? step.heldAtEnd(program.resources) : step.kind == Kind.GIVE && owed(step) > 0) {
                edges.add(LongIntMap.pair(program.units() + program.slotAt[at], unit));
            }
        }
    }

    /** Returns what a future give adds to the permits of now: those that are yet to be taken cancel out. */
    private long owed(Step give) {
        long owed = give.amount;
        for (Claim claim : give.claims) {
            if (!machine.hasRun(program.position(claim.take()))) {
                owed -= claim.amount();
            }
        }
        return owed;
    }
}
