/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;

/**
 * Makes a lock of each class's initialization. The initializer holds it, and each other thread takes it at its first
 * use of the class, where it would have had to wait.
 *
 * <p>That thread could also have been the initializer. If the real one took again a lock that it held already, or used
 * a class that it was initializing, then the other would have needed those. So it takes them too.
 */
final class Initializations {
    /** Deeper ones count as done. */
    private static final int MOST_NESTED = 256;
    private static final int MOST_NEEDS = 8;
    /** In place of the site of a need that comes with the use itself, as a superclass does. */
    private static final int AT_THE_USE = -1;

    /** One that is under way. {@code outer} has the operands of what its thread held before. */
    private record Initialization(long type, RecordedThread thread, int unit, int site, Set<Long> outer) {
    }

    private record Use(long thread, long type) {
    }

    private final EventSink sink;
    private final Sites sites;
    private final LockTable locks;
    private final Map<Long, Initialization> byClass = new HashMap<>();
    private final Map<RecordedThread, List<Initialization>> byThread = new HashMap<>();
    /** For each class, the operands that its initializer needs, with their sites. */
    private final Map<Long, Map<Long, Integer>> needs = new HashMap<>();
    private final Set<Use> uses = new HashSet<>();

    Initializations(EventSink sink, Sites sites, LockTable locks) {
        this.sink = sink;
        this.sites = sites;
        this.locks = locks;
    }

    private List<Initialization> openOf(RecordedThread thread) {
        return byThread.getOrDefault(thread, List.of());
    }

    /** Notes that the thread is past the class's initialization, and returns whether that is new. */
    boolean learn(RecordedThread thread) {
        return uses.add(new Use(thread.id, thread.object));
    }

    void begin(RecordedThread thread) {
        learn(thread);
        end(thread.object);
        if (openOf(thread).size() == MOST_NESTED) {
            return;
        }
        Set<Long> outer = new HashSet<>();
        if (thread.locksHeld > 0) {
            locks.locksOf(thread).forEach(lock -> outer.add(Channel.MAIN.of(lock)));
        }
        openOf(thread).forEach(open -> outer.add(Channel.CLASS.of(open.type)));
        var begun = new Initialization(thread.object, thread, thread.unit, thread.site, outer);
        byClass.put(begun.type, begun);
        byThread.computeIfAbsent(thread, key -> new ArrayList<>()).add(begun);
        sink.accept(Op.ACQUIRE, begun.unit, Channel.CLASS.of(begun.type), 0, begun.site);
    }

    void end(long type) {
        Initialization ended = byClass.remove(type);
        if (ended != null) {
            byThread.get(ended.thread).removeIf(open -> open == ended);
            sink.accept(Op.RELEASE, ended.unit, Channel.CLASS.of(type), 0, ended.site);
        }
    }

    void reenter(RecordedThread thread, long operand) {
        for (Initialization open : openOf(thread)) {
            if (open.outer.contains(operand)) {
                Map<Long, Integer> known = needs.computeIfAbsent(open.type, key -> new LinkedHashMap<>());
                if (known.size() < MOST_NEEDS) {
                    known.putIfAbsent(operand,
                            sites.stack(open.site).equals(sites.stack(thread.site)) ? AT_THE_USE : thread.site);
                }
            }
        }
    }

    /** The end of an initialization is recorded late, so the use of a thread that has waited for it may come first. */
    void use(RecordedThread thread) {
        long operand = Channel.CLASS.of(thread.object);
        Initialization open = byClass.get(thread.object);
        if (open != null && open.thread == thread) {
            reenter(thread, operand);
            return;
        }
        end(thread.object);
        Map<Long, Integer> needed = needs.getOrDefault(thread.object, Map.of());
        if (!learn(thread) || (needed.isEmpty() && thread.locksHeld == 0 && openOf(thread).isEmpty())) {
            return;
        }
        sink.accept(Op.ACQUIRE, thread.unit, operand, 0, thread.site);
        needed.forEach((need, site) -> {
            if (mayTake(thread, need)) {
                int place = site == AT_THE_USE ? thread.site : site;
                sink.accept(Op.ACQUIRE, thread.unit, need, 0, place);
                sink.accept(Op.RELEASE, thread.unit, need, 0, place);
            }
        });
        sink.accept(Op.RELEASE, thread.unit, operand, 0, thread.site);
    }

    /** No lock may have two holders in a trace. */
    private boolean mayTake(RecordedThread thread, long need) {
        long object = Channel.objectOf(need);
        return Channel.CLASS.has(need) ? !byClass.containsKey(object) && !uses.contains(new Use(thread.id, object))
                : locks.isFree(object);
    }
}
