/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import jdk.jdeadlock.predict.Prediction.Party;
import jdk.jdeadlock.predict.permits.Step.Claim;
import jdk.jdeadlock.predict.permits.Step.Kind;
import jdk.jdeadlock.predict.permits.WaitForGraph.Deadlock;
import jdk.jdeadlock.util.IntList;

/** Says who is stuck in a deadlock, and what each holds. A stage that has not begun is no party. */
final class Parties {
    private final Machine machine;
    private final Program program;
    private final WaitForGraph graph;
    private final BitSet wanted = new BitSet();
    private final Map<Integer, Set<Step>> holds = new LinkedHashMap<>();
    /** For each unit that has not begun, the party that it is waiting for. */
    private final Table<Integer> standIns = new Table<>(null);

    private Parties(Machine machine, WaitForGraph graph) {
        this.machine = machine;
        this.program = machine.program;
        this.graph = graph;
    }

    static List<Party> of(Machine machine, WaitForGraph graph, Deadlock deadlock) {
        var parties = new Parties(machine, graph);
        parties.walk(Arrays.stream(deadlock.units()).filter(unit -> parties.wants(unit).kind == Kind.TAKE)
                .findFirst().orElseThrow());
        Arrays.stream(deadlock.units()).forEach(parties::collectHolds);
        var result = new ArrayList<Party>();
        parties.holds.forEach((unit, takes) -> result.add(new Party(parties.wants(unit).unit,
                takes.stream().map(take -> take.event).toList(), parties.wants(unit).event)));
        return List.copyOf(result);
    }

    /** Lists the parties depth first, so that in a cycle each waits for the next. */
    private void walk(int first) {
        var seen = new BitSet();
        var pending = new IntList();
        pending.add(first);
        while (!pending.isEmpty()) {
            int node = pending.removeLast();
            if (seen.get(node)) {
                continue;
            }
            seen.set(node);
            if (node >= program.units()) {
                wanted.set(program.resourceOf[node - program.units()]);
            } else if (hasBegun(node)) {
                holds.put(node, new TreeSet<>(Comparator.comparingInt(take -> take.id)));
            }
            Arrays.stream(graph.waitsFor(node)).forEach(pending::add);
        }
    }

    private void collectHolds(int unit) {
        Set<Step> takes = holds.get(partyFor(unit));
        for (int at = program.start(unit); at < program.end(unit); at++) {
            Step step = program.steps[at];
            if (step.resource == Resources.NONE || !wanted.get(step.resource)) {
                continue;
            }
            if (!machine.hasRun(at)) {
                step.claims.stream().map(Claim::take).filter(take -> machine.hasRun(program.position(take)))
                        .forEach(takes::add);
            } else if (step.heldAtEnd(program.resources)) {
                takes.add(step);
            }
        }
    }

    private int partyFor(int unit) {
        var chain = new ArrayList<Integer>();
        int party = unit;
        while (!holds.containsKey(party)) {
            chain.add(party);
            party = standIns.get(party) != null ? standIns.get(party) : graph.waitsFor(party)[0];
        }
        for (int stage : chain) {
            standIns.put(stage, party);
        }
        return party;
    }

    /** A task begins after its leading awaits, and a thread after its start, which is a step without an event. */
    private boolean hasBegun(int unit) {
        for (int at = program.start(unit); at <= machine.next[unit]; at++) {
            Step step = program.steps[at];
            if (step.kind != Kind.AWAIT || step.event == null || step.skipped != null) {
                return wants(unit).event != null;
            }
        }
        return false;
    }

    private Step wants(int unit) {
        return program.steps[machine.next[unit]];
    }
}
