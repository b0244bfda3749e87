/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.Components;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;

/**
 * The locks that may be in a cycle. Most traces have none, and need no more than this pass.
 *
 * @param locks those in a cycle of the lock graph, whoever made its edges and whenever
 * @param read those that someone takes in shared mode
 */
record Suspects(BitSet locks, BitSet read) {
    /** Also drops from the census the locks that no reordering can stop inside, which are most. */
    static Suspects find(Trace trace, Census census) throws BadInputException {
        var pass = new EdgePass(census);
        trace.replay(pass);
        Buckets outerLocks = pass.reversedGraph();
        BitSet inCycles = pass.locksInCycles(outerLocks);
        BitSet kept = pass.locksAround(inCycles, outerLocks);
        census.retain(kept);
        return new Suspects(renumbered(inCycles, kept), renumbered(pass.read, kept));
    }

    private static BitSet renumbered(BitSet locks, BitSet kept) {
        var result = new BitSet();
        for (int lock = kept.nextSetBit(0), number = 0; lock >= 0; lock = kept.nextSetBit(lock + 1), number++) {
            if (locks.get(lock)) {
                result.set(number);
            }
        }
        return result;
    }

    /** An edge from the newest hold is enough, since the older ones have a path to that. */
    private static final class EdgePass extends LockPass {
        private static final Set<Op> DEPENDENT = EnumSet.of(Op.JOIN, Op.TRY_JOIN, Op.AWAIT, Op.TRY_AWAIT, Op.READ,
                Op.TAKE_PERMITS, Op.TRY_TAKE_PERMITS);

        /** A node that stands for any other unit. A unit that is waited for may want any lock. */
        private final int anyUnit;
        private final BitSet read = new BitSet();
        /** The locks that are held at an event that depends on another unit. */
        private final BitSet interrupted = new BitSet();
        private final IntList sources = new IntList();
        private final IntList targets = new IntList();
        private LongIntMap known = new LongIntMap();
        private boolean waitsWithLock;

        EdgePass(Census census) {
            super(census);
            anyUnit = census.locks();
        }

        @Override
        public void accept(Op op, int unit, long operand, int count, int site) {
            if (holdings.newest(unit) != NONE && DEPENDENT.contains(op)) {
                interrupted.set(Hold.lock(holdings.hold(holdings.newest(unit))));
                if (op == Op.JOIN || op == Op.AWAIT) {
                    waitsWithLock = true;
                    addEdge(unit, anyUnit);
                }
            }
            super.accept(op, unit, operand, count, site);
        }

        @Override
        int acquiring(int unit, int hold, boolean blocking) {
            if (Hold.isShared(hold)) {
                read.set(Hold.lock(hold));
            }
            addEdge(unit, Hold.lock(hold));
            return 0;
        }

        @Override
        void released(int unit, int tag) {
        }

        private void addEdge(int unit, int target) {
            int entry = holdings.newest(unit);
            if (entry == NONE) {
                return;
            }
            int source = Hold.lock(holdings.hold(entry));
            if (source != target && known.put(LongIntMap.pair(source, target), 0) == LongIntMap.ABSENT) {
                sources.add(source);
                targets.add(target);
                if (known.size() == Limits.REMEMBERED) {
                    known = new LongIntMap();
                }
            }
        }

        Buckets reversedGraph() {
            return new Buckets(anyUnit + 1, sink -> {
                for (int i = 0; i < sources.size(); i++) {
                    sink.add(targets.get(i), sources.get(i));
                }
                for (int lock = 0; waitsWithLock && lock < anyUnit; lock++) {
                    sink.add(lock, anyUnit);
                }
            });
        }

        BitSet locksInCycles(Buckets graph) {
            int[] components = Components.of(graph, node -> node);
            var locks = new BitSet();
            for (int i = 0; i < sources.size(); i++) {
                if (components[sources.get(i)] == components[targets.get(i)] && !census.isSemaphore(sources.get(i))) {
                    locks.set(sources.get(i));
                }
            }
            return locks;
        }

        /** Returns the locks in cycles, the interrupted ones, and all that are held when one of those is taken. */
        BitSet locksAround(BitSet inCycles, Buckets outerLocks) {
            var locks = (BitSet) inCycles.clone();
            locks.or(interrupted);
            var pending = new IntList();
            locks.stream().forEach(pending::add);
            while (!pending.isEmpty()) {
                int inner = pending.removeLast();
                for (int position = outerLocks.start(inner); position < outerLocks.end(inner); position++) {
                    int outer = outerLocks.at(position);
                    if (outer != anyUnit && !locks.get(outer)) {
                        locks.set(outer);
                        pending.add(outer);
                    }
                }
            }
            return locks;
        }
    }
}
