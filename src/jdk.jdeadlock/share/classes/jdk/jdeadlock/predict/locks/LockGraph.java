/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import jdk.jdeadlock.predict.Census;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.Components;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.LongList;

/**
 * What the lock graph shows, in which an edge leads from a held lock to one that is taken under it, by anyone and at
 * any time. Most traces have no cycle in it, and need no more than this pass.
 *
 * @param inCycles the locks in a cycle
 * @param read those that someone takes in shared mode
 */
record LockGraph(BitSet inCycles, BitSet read) {
    /** Also drops from the census the locks that no reordering can stop inside, which are most. */
    static LockGraph of(Trace trace, Census census) throws BadInputException {
        if (census.locks() == census.semaphores().size()) {
            return new LockGraph(new BitSet(), new BitSet());
        }
        var pass = new EdgePass(census);
        trace.replay(pass);
        Buckets outerLocks = pass.reversedGraph();
        var inCycles = new BitSet();
        Components.onCycles(outerLocks, Components.of(outerLocks, node -> node))
                .filter(node -> node != pass.anyUnit && !census.isSemaphore(node)).forEach(inCycles::set);
        BitSet kept = pass.locksAround(inCycles, outerLocks);
        census.retain(kept);
        return new LockGraph(renumbered(inCycles, kept), renumbered(pass.read, kept));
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
        private final LongList reversed = new LongList();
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

        private void addEdge(int unit, int target) {
            int entry = holdings.newest(unit);
            if (entry == NONE) {
                return;
            }
            int source = Hold.lock(holdings.hold(entry));
            if (source != target && known.add(LongIntMap.pair(source, target))) {
                reversed.add(LongIntMap.pair(target, source));
                if (known.size() == Limits.REMEMBERED) {
                    known = new LongIntMap();
                }
            }
        }

        Buckets reversedGraph() {
            return new Buckets(anyUnit + 1, sink -> {
                Buckets.backwards(reversed).giveTo(sink);
                for (int lock = 0; waitsWithLock && lock < anyUnit; lock++) {
                    sink.add(lock, anyUnit);
                }
            });
        }

        /** Returns the locks in cycles, the interrupted ones, and all that are held when one of those is taken. */
        BitSet locksAround(BitSet inCycles, Buckets outerLocks) {
            var locks = (BitSet) inCycles.clone();
            locks.or(interrupted);
            var pending = new IntList();
            locks.stream().forEach(pending::add);
            while (!pending.isEmpty()) {
                for (int outer : outerLocks.get(pending.removeLast())) {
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
