/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package traces;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.trace.Op;

/** Tries every schedule of a small trace. A read may see any write. */
public final class Explorer {
    private final Set<State> states = new LinkedHashSet<>();

    public Explorer(MemoryTrace trace) {
        Deque<State> pending = new ArrayDeque<>(List.of(new State(trace)));
        states.addAll(pending);
        while (!pending.isEmpty()) {
            State state = pending.pop();
            state.units().filter(state::canRun).mapToObj(state::after).filter(states::add).forEach(pending::push);
        }
    }

    public Set<State> states() {
        return states;
    }

    /** Returns the states in which nothing can run, although some unit has not ended. */
    public List<State> deadEnds() {
        return states.stream().filter(state -> state.units().noneMatch(state::canRun)
                && state.units().anyMatch(unit -> state.next(unit) != null)).toList();
    }

    /** Returns the wanted locks of each cycle of waiting units in any state. */
    public Set<Set<Long>> lockCycles() {
        Set<Set<Long>> cycles = new HashSet<>();
        states.forEach(state -> cycles.addAll(lockCycles(state)));
        return cycles;
    }

    public static Set<Set<Long>> lockCycles(State state) {
        Set<Set<Long>> cycles = new HashSet<>();
        List<Set<Integer>> edges = state.units().mapToObj(state::waitsFor).toList();
        state.units().forEach(unit -> extend(state, edges, new ArrayList<>(List.of(unit)), cycles));
        return cycles;
    }

    private static void extend(State state, List<Set<Integer>> edges, List<Integer> path, Set<Set<Long>> cycles) {
        for (int next : edges.get(path.get(path.size() - 1))) {
            if (next == path.get(0)) {
                cycles.add(locks(path.stream().map(state::next).toList()));
            } else if (next > path.get(0) && !path.contains(next)) {
                path.add(next);
                extend(state, edges, path, cycles);
                path.remove(path.size() - 1);
            }
        }
    }

    /** Returns the locks or semaphores that these events ask for. */
    public static Set<Long> locks(Collection<Event> wants) {
        Set<Long> locks = new TreeSet<>();
        wants.stream().filter(e -> e.op() != Op.JOIN && e.op() != Op.AWAIT).forEach(e -> locks.add(e.operand()));
        return locks;
    }
}
