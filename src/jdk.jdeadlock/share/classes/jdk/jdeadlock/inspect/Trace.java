/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.rules.Wait;
import jdk.jdeadlock.dump.Heap;
import jdk.jdeadlock.dump.Instance;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.Progress;

/**
 * Gives each thread its verdict, in two stages. The first finds all that can be reached without an interrupt, and its
 * threads are suspect. The second adds the interrupts, and its threads are stranded. The rest are dead.
 */
final class Trace {
    // What an object was reached from, if not from another.
    private static final int UNREACHED = -1;
    private static final int CLASS = -2;
    private static final int HANDLE = -3;
    private static final int PUBLIC = -4;
    private static final int UNLISTED = -5;
    private static final int FINALIZER = -6;
    private static final int QUEUE = -7;
    private static final int UNSEEN = -8;
    private static final int INTERRUPT = -9;
    /** A thread's index counts down from here. */
    private static final int THREAD = -10;

    private static final int KEPT_AT_EACH_END = 12;
    private static final int OBJECTS_BETWEEN_LOOKS = 1 << 16;

    private final Graph graph;
    private final Heap heap;
    private final Progress progress;
    private final int[] sources;
    private final Map<Waiter, Integer> codes = new HashMap<>();
    private final Deque<Waiter> released = new ArrayDeque<>();

    private Graph.Walk walk;
    private int stage = Wait.SUSPECT;
    private boolean countsUnparks;
    private boolean hasUnseenFrames;
    private Doubt doubt;
    private int unresolved;
    private int reached;

    /** The last argument says that the dump lacks whole threads. */
    Trace(Graph graph, Progress progress, boolean hasUnseenFrames) {
        this.hasUnseenFrames = hasUnseenFrames;
        this.graph = graph;
        this.progress = progress;
        heap = graph.heap;
        sources = new int[heap.size()];
        Arrays.fill(sources, UNREACHED);
        graph.waiters.forEach(waiter -> codes.put(waiter, THREAD - codes.size()));
        unresolved = graph.waiters.size();
    }

    void run() {
        walk = graph.new Walk(Graph.WEAK, this::enter);
        heap.classes().forEach(type -> walk.start(heap.mirrorOf(type).number(), CLASS));
        walk.startAll(heap.globalRoots(), HANDLE).startAll(graph.publicObjects, PUBLIC);
        graph.waiters.stream().filter(waiter -> waiter.isAwake).forEach(waiter -> release(waiter, null));
        propagate();
        reachUnlisted();
        reachThroughCollector();
        countUnparks();
        reachThroughCollector();
        reachUnseen();
        strand();
        reachUnseen();
    }

    /** Returns whether something that may run reaches the object without an interrupt. */
    boolean isLive(int object) {
        return sources[object] != UNREACHED && sources[object] != INTERRUPT;
    }

    private boolean isReached(Instance object) {
        return object != null && sources[object.number()] != UNREACHED;
    }

    private boolean enter(int object, int source) {
        if (sources[object] != UNREACHED || unresolved == 0) {
            return false;
        }
        sources[object] = stage == Wait.SUSPECT ? source : INTERRUPT;
        for (Graph.Watch watch : graph.watchesOf(object)) {
            if (watch.way() == Graph.Way.SIGNAL || (watch.way() == Graph.Way.UNPARK && countsUnparks)
                    || stage == Wait.STRANDED) {
                release(watch.waiter(), heap.at(object));
            }
        }
        if (++reached % OBJECTS_BETWEEN_LOOKS == 0) {
            progress.show("tracing", reached, heap.size());
        }
        return true;
    }

    private void release(Waiter waiter, Instance wokenBy) {
        if (waiter.verdict == Wait.DEAD) {
            waiter.verdict = stage;
            waiter.wokenBy = wokenBy;
            waiter.doubt = waiter.doubt == null && stage == Wait.SUSPECT ? doubt : waiter.doubt;
            released.add(waiter);
            unresolved--;
        }
    }

    private void propagate() {
        do {
            for (Waiter waiter; (waiter = released.poll()) != null; ) {
                walk.startAll(waiter.roots, codes.get(waiter));
                waiter.dependents.forEach(dependent -> release(dependent, null));
                hasUnseenFrames |= waiter.lacksFrames();
            }
        } while (walk.step() || !released.isEmpty());
    }

    /** Frames that the dump lacks may hold anything. They come last, so that other causes are named first. */
    private void reachUnseen() {
        if (hasUnseenFrames) {
            doubt = Doubt.STACKS_MISSING;
            graph.watchedDo(object -> walk.start(object, UNSEEN));
            propagate();
            reachThroughCollector();
            doubt = null;
        }
    }

    private List<Waiter> unresolved() {
        return graph.waiters.stream().filter(waiter -> waiter.verdict == Wait.DEAD).toList();
    }

    /** Returns a walk that marks in the set what the trace has not reached. */
    private Graph.Walk survey(int kinds, BitSet marks) {
        Graph.Walk survey = graph.new Walk(kinds, (object, source) -> {
            boolean isNew = sources[object] == UNREACHED && !marks.get(object);
            marks.set(object);
            return isNew;
        });
        unresolved().forEach(waiter -> survey.startAll(waiter.roots, THREAD));
        return survey;
    }

    /** A dump omits some roots. An object that no listed root reaches, by any edge, may be held by one of those. */
    private void reachUnlisted() {
        if (unresolved == 0) {
            return;
        }
        BitSet accounted = new BitSet(heap.size());
        Graph.Walk survey = survey(Graph.ALL, accounted).startAll(graph.deadLocals, HANDLE);
        for (int i = 0; i < graph.specialEdges.size(); i += 3) {
            survey.start(graph.specialEdges.get(i + 2), HANDLE);
        }
        references().filter(this::isReached).map(Field.REFERENT::orNull).filter(Objects::nonNull)
                .forEach(referent -> survey.start(referent.number(), HANDLE));
        survey.finish();
        doubt = Doubt.ROOT_UNKNOWN;
        for (int object = accounted.nextClearBit(0); object < heap.size(); ) {
            walk.start(object, UNLISTED);
            object = accounted.nextClearBit(object + 1);
        }
        propagate();
        doubt = null;
    }

    private Stream<Instance> references() {
        return IntStream.range(0, unresolved == 0 ? 0 : heap.references().size())
                .mapToObj(i -> heap.at(heap.references().get(i)));
    }

    private void reachThroughCollector() {
        // A finalizer cannot run while a thread that stays holds its object strongly.
        List<Instance> finalizable = references().filter(reference -> Graph.strengthOf(reference) == Graph.FINAL)
                .map(Field.REFERENT::orNull).filter(object -> object != null && !isReached(object)).toList();
        if (!finalizable.isEmpty()) {
            BitSet held = new BitSet(heap.size());
            survey(0, held).finish();
            finalizable.stream().filter(object -> !held.get(object.number()))
                    .forEach(object -> walk.start(object.number(), FINALIZER));
            propagate();
        }
        reachEnqueued();
    }

    /** The collector hands a reference to whoever has its queue. */
    private void reachEnqueued() {
        List<Instance> pending = references().filter(reference -> !isReached(reference) && isWorthTaking(reference))
                .collect(Collectors.toCollection(ArrayList::new));
        for (int before = -1; before != reached; pending.removeIf(this::isReached)) {
            before = reached;
            pending.stream().filter(reference -> isReached(Field.REFERENCE_QUEUE.orNull(reference)))
                    .forEach(reference -> walk.start(reference.number(), QUEUE));
            propagate();
        }
    }

    /** It is cleared by then, so a plain weak reference leads nowhere. */
    private boolean isWorthTaking(Instance reference) {
        Instance queue = Field.REFERENCE_QUEUE.orNull(reference);
        return queue != null && !queue.className().equals("java.lang.ref.ReferenceQueue$Null")
                && !(reference.className().equals("java.lang.ref.WeakReference")
                        && graph.watchesOf(reference.number()).isEmpty());
    }

    /** These come last, so that a hint can say that only a waiter's {@code Thread} is kept. */
    private void countUnparks() {
        countsUnparks = true;
        List<Waiter> unparkable = unresolved().stream().filter(waiter -> waiter.isUnparkable).toList();
        for (Waiter waiter : unparkable) {
            if (isReached(waiter.thread)) {
                waiter.flags |= waiter.blocker == null ? 0 : Wait.ALONE;
                release(waiter, waiter.thread);
            }
        }
        propagate();
        for (Waiter waiter : unparkable) {
            if (waiter.isUnsure && waiter.verdict == Wait.DEAD) {
                waiter.doubt = Doubt.UNPARK_UNKNOWN;
                release(waiter, null);
            }
        }
        propagate();
    }

    private void strand() {
        stage = Wait.STRANDED;
        walk = graph.new Walk(Graph.WEAK | Graph.INTERRUPTING, this::enter);
        graph.watchedDo(object -> {
            if (sources[object] != UNREACHED) {
                graph.watchesOf(object).forEach(watch -> release(watch.waiter(), heap.at(object)));
            }
        });
        IntList edges = graph.specialEdges;
        for (int i = 0; i < edges.size(); i += 3) {
            if (edges.get(i) == Graph.INTERRUPTING && sources[edges.get(i + 1)] != UNREACHED) {
                walk.start(edges.get(i + 2), INTERRUPT);
            }
        }
        propagate();
        reachEnqueued();
    }

    /** Returns the objects on the way from a root to a live one, the root first. */
    List<Instance> wayTo(Instance object) {
        List<Instance> way = new ArrayList<>();
        for (int step = object.number(); step >= 0; step = sources[step]) {
            way.add(heap.at(step));
        }
        Collections.reverse(way);
        return way;
    }

    /** Returns that way as a report shows it. A long one loses its middle. */
    List<String> pathTo(Instance object) {
        List<Instance> way = wayTo(object);
        int root = sources[way.get(0).number()];
        List<String> steps = new ArrayList<>();
        if (root <= THREAD) {
            steps.add("thread " + Words.quoted(graph.waiters.get(THREAD - root).id));
        }
        int skipped = way.size() - 2 * KEPT_AT_EACH_END;
        for (int i = root == CLASS && way.size() > 1 ? 1 : 0; i < way.size(); i++) {
            if (skipped > 1 && i == KEPT_AT_EACH_END) {
                steps.add("... " + skipped + " more steps ...");
                i += skipped;
            }
            steps.add((i == 0 ? nameOfRoot(root) : way.get(i - 1).stepTo(way.get(i)))
                    + " (" + way.get(i).className() + ')');
        }
        return steps;
    }

    private static String nameOfRoot(int root) {
        return switch (root) {
            case CLASS -> "a class";
            case HANDLE -> "a JNI or VM handle";
            case PUBLIC -> "an object that needs no reference to be reached";
            case UNLISTED -> "an object with no listed root";
            case FINALIZER -> "an object that has a finalizer";
            case QUEUE -> "a reference that is registered with a queue";
            default -> "a local variable";
        };
    }
}
