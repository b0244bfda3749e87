/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.BitSet;
import jdk.jdeadlock.predict.util.IntList;
import jdk.jdeadlock.predict.util.LongIntMap;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;

/**
 * The locks that may be in a cycle. Most traces have none, and need no more than this pass.
 *
 * @param locks those in a cycle of the lock graph, whoever made its edges and whenever
 * @param read those that someone takes in shared mode
 */
record Suspects(BitSet locks, BitSet read) {
    static Suspects find(Trace trace, Census census) throws BadInputException {
        var pass = new EdgePass(census);
        trace.replay(pass);
        return new Suspects(pass.locksInCycles(), pass.read);
    }

    /** An edge from the newest hold is enough, since the older ones have a path to that. */
    private static final class EdgePass extends LockPass {
        /** A node that stands for any other unit. A unit that is waited for may want any lock. */
        private final int anyUnit;
        private final BitSet read = new BitSet();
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
            if (op == Op.JOIN || op == Op.AWAIT) {
                waitsWithLock |= addEdge(unit, anyUnit);
            } else {
                super.accept(op, unit, operand, count, site);
            }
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

        private boolean addEdge(int unit, int target) {
            int entry = holdings.newest(unit);
            if (entry == NONE) {
                return false;
            }
            int source = Hold.lock(holdings.hold(entry));
            if (source != target && known.put(LongIntMap.pair(source, target), 0) == LongIntMap.ABSENT) {
                sources.add(source);
                targets.add(target);
                if (known.size() == Limits.REMEMBERED_EDGES) {
                    // An edge that is listed twice takes less room than a set of all of them.
                    known = new LongIntMap();
                }
            }
            return true;
        }

        BitSet locksInCycles() {
            var graph = new Buckets(anyUnit + 1, sink -> {
                for (int i = 0; i < sources.size(); i++) {
                    sink.add(sources.get(i), targets.get(i));
                }
                for (int lock = 0; waitsWithLock && lock < anyUnit; lock++) {
                    sink.add(anyUnit, lock);
                }
            });
            int[] components = Components.of(graph, node -> node);
            var locks = new BitSet();
            for (int i = 0; i < sources.size(); i++) {
                if (components[sources.get(i)] == components[targets.get(i)] && !census.isSemaphore(sources.get(i))) {
                    locks.set(sources.get(i));
                }
            }
            return locks;
        }
    }
}
