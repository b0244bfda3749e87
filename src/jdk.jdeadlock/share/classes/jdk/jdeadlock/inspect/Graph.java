/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import jdk.jdeadlock.dump.Heap;
import jdk.jdeadlock.dump.Instance;
import jdk.jdeadlock.dump.Slot;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;

/** The heap as the trace sees it: which references count when, and whom reaching an object lets one wake. */
final class Graph {
    // The kinds of edge other than plain ones, as bits of a set.
    /** A field that only its thread uses, or a list of all threads. */
    static final int WITHHELD = 1;
    /** It serves to interrupt a thread, or to take tasks from a starved pool. */
    static final int INTERRUPTING = 1 << 1;
    static final int WEAK = 1 << 2;
    static final int FINAL = 1 << 3;
    static final int PHANTOM = 1 << 4;
    static final int ALL = ~0;

    /** What whoever reaches an object can do to a thread. */
    enum Way { SIGNAL, UNPARK, INTERRUPT }

    record Watch(Waiter waiter, Way way) {
    }

    /** Decides whether a walk goes on through an object. The source is negative at a start. */
    @FunctionalInterface
    interface Visitor {
        boolean enter(int object, int source);
    }

    final Heap heap;
    final List<Waiter> waiters;
    /** Each withheld or interrupting edge: its kind, its source and its target. */
    final IntList specialEdges = new IntList();
    /** Listed roots that no code will read. */
    final IntList deadLocals = new IntList();
    /** Objects that any code can get back. */
    final IntList publicObjects = new IntList();

    private final BitSet hasSpecialEdge = new BitSet();
    private final BitSet isReference = new BitSet();
    private final BitSet isWatched = new BitSet();
    private final LongIntMap kindsBySlot = new LongIntMap();
    private final Map<Integer, List<Watch>> watches = new HashMap<>();
    private final Map<Instance, Waiter> byThread = new HashMap<>();

    Graph(Heap heap, List<Waiter> waiters) {
        this.heap = heap;
        this.waiters = waiters;
        waiters.forEach(waiter -> byThread.put(waiter.thread, waiter));
        for (int i = 0; i < heap.references().size(); i++) {
            isReference.set(heap.references().get(i));
        }
    }

    /** Returns null for a thread that the dump does not list, and for null. */
    Waiter waiterOf(Instance thread) {
        return byThread.get(thread);
    }

    void watch(Instance object, Waiter waiter, Way way) {
        isWatched.set(object.number());
        watches.computeIfAbsent(object.number(), number -> new ArrayList<>(1)).add(new Watch(waiter, way));
        // Class.forName and String.intern need no reference. A thread that is ending is not listed, and notifies.
        if (way == Way.SIGNAL && (object.isA("java.lang.String") || object.isA("java.lang.Class")
                || (object.isA("java.lang.Thread") && waiterOf(object) == null && !ThreadStates.hasEnded(object)))) {
            publicObjects.add(object.number());
        }
    }

    List<Watch> watchesOf(int object) {
        return isWatched.get(object) ? watches.get(object) : List.of();
    }

    void watchedDo(IntConsumer action) {
        isWatched.stream().forEach(action);
    }

    /** Gives a field a kind, if the object has that field. Returns its value, or null. */
    Instance mark(Instance holder, Field field, int kind) {
        Instance value = field.orNull(holder);
        if (value != null && kindsBySlot.put(field.find(holder).position(), kind) != kind) {
            hasSpecialEdge.set(holder.number());
            specialEdges.add(kind);
            specialEdges.add(holder.number());
            specialEdges.add(value.number());
        }
        return value;
    }

    /** Makes the value of a field a root of this thread, and of nothing else. */
    void withhold(Instance holder, Field field, Waiter waiter) {
        Instance value = mark(holder, field, WITHHELD);
        if (value != null) {
            waiter.roots.add(value.number());
        }
    }

    /** Returns the kind of the edge from a {@code Reference} to its referent. */
    static int strengthOf(Instance reference) {
        if (reference.isA("java.lang.ref.FinalReference")) {
            return Field.REFERENCE_NEXT.orNull(reference) == null ? FINAL : 0;
        }
        return reference.isA("java.lang.ref.PhantomReference") ? PHANTOM : WEAK;
    }

    /** A breadth-first search along the plain edges and those of some kinds. */
    final class Walk implements Heap.Edges {
        private final int kinds;
        private final Visitor visitor;
        private IntList next = new IntList();
        private IntList level = new IntList();
        private int source;
        private boolean isSpecial;
        private long barredSlot;

        Walk(int kinds, Visitor visitor) {
            this.kinds = kinds;
            this.visitor = visitor;
        }

        /** The code must be negative; the visitor gets it as the source. */
        void start(int object, int code) {
            if (visitor.enter(object, code)) {
                next.add(object);
            }
        }

        Walk startAll(IntList objects, int code) {
            for (int i = 0; i < objects.size(); i++) {
                start(objects.get(i), code);
            }
            return this;
        }

        /** Takes one step from each object that was entered last. Returns false if there was none. */
        boolean step() {
            IntList emptied = level;
            level = next;
            next = emptied;
            next.truncate(0);
            for (int i = 0; i < level.size(); i++) {
                source = level.get(i);
                isSpecial = hasSpecialEdge.get(source);
                barredSlot = isReference.get(source) ? barredSlotOf(heap.at(source)) : -1;
                heap.edges(source, this);
            }
            return !level.isEmpty();
        }

        void finish() {
            while (step()) {
                continue;
            }
        }

        private long barredSlotOf(Instance reference) {
            Slot referent = (strengthOf(reference) & ~kinds) == 0 ? null : Field.REFERENT.find(reference);
            return referent == null ? -1 : referent.position();
        }

        @Override
        public void edge(int target, long slot) {
            boolean isBarred = slot == barredSlot || (isSpecial && (kindsBySlot.getOrZero(slot) & ~kinds) != 0);
            if (!isBarred && visitor.enter(target, source)) {
                next.add(target);
            }
        }
    }
}
