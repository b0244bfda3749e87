/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.dump;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a thread dump adds to a heap dump: the monitors that threads hold and want, and the classes they wait for. */
public final class ThreadDump {
    /**
     * An object, as a thread dump names it.
     *
     * @param mirrored the name of the class that it stands for; null if it is none, or the dump does not tell
     * @param key its address, or else its identity hash
     */
    public record Monitor(String className, String mirrored, long key, boolean isAddress) {
    }

    /** One thread. */
    public static final class Entry {
        final long id;
        long nativeId;
        final List<String> frames = new ArrayList<>();
        final Set<Monitor> locked = new LinkedHashSet<>();
        Monitor wanted;
        Monitor awaited;
        boolean awaitsUnnamed;
        String initializing;

        Entry(long id) {
            this.id = id;
        }

        public long id() {
            return id;
        }

        /** Returns the operating system's id of the thread, or 0. */
        public long nativeId() {
            return nativeId;
        }

        /** Returns the monitor that it is blocked on, or null. */
        public Monitor wanted() {
            return wanted;
        }

        /** Returns the objects on one of which it is in {@code Object.wait}. */
        public Collection<Monitor> awaited() {
            return awaitsUnnamed ? locked : awaited == null ? List.of() : List.of(awaited);
        }

        /** Returns the name of the class whose initialization it waits for, or null. */
        public String initializing() {
            return initializing;
        }

        /** Returns the monitors that it surely holds. Its frames also list the one that it has left to wait. */
        public List<Monitor> held() {
            return locked.stream().filter(monitor -> !monitor.equals(wanted) && !awaited().contains(monitor)).toList();
        }

        /** Returns whether a heap dump has this stack. The two formats leave out different frames of the JDK's. */
        public boolean isAt(List<DumpedThread.Frame> stack) {
            int matched = 0;
            for (DumpedThread.Frame frame : stack) {
                if (matched < frames.size() && frames.get(matched).equals(frameKey(frame.method(), frame.line()))) {
                    matched++;
                } else if (!frame.type().isBoot() && !frame.type().name().contains("/") && matched < MOST_FRAMES) {
                    return false;
                }
            }
            return matched == frames.size() && matched > 0;
        }
    }

    /** The JVM prints no more of a stack. */
    private static final int MOST_FRAMES = 1024;

    private final Map<Long, Entry> entries = new HashMap<>();
    private final Map<Monitor, Entry> owners = new HashMap<>();
    private final long pid;

    /** What two entries both claim is unknown: hashes can collide, and a thread's name can look like an entry. */
    ThreadDump(List<Entry> threads, long pid) {
        this.pid = pid;
        for (Entry entry : threads) {
            entries.put(entry.id, entries.containsKey(entry.id) ? null : entry);
            entry.held().forEach(monitor -> owners.put(monitor, owners.containsKey(monitor) ? null : entry));
        }
    }

    static String frameKey(String method, int line) {
        return method + ':' + Math.max(line, 0);
    }

    /** Returns 0 if the dump does not tell. */
    public long pid() {
        return pid;
    }

    /** Tells the output of {@code Thread.print}, which alone shows the waits for classes, from the other kinds. */
    public boolean isPrinted() {
        return entries.values().stream().anyMatch(entry -> entry != null && entry.nativeId != 0);
    }

    /** Returns null if the thread is not listed. */
    public Entry entry(long threadId) {
        return entries.get(threadId);
    }

    /** Returns the thread that keeps this one blocked, or null. */
    public Entry blockerOf(Entry entry) {
        return entry == null || entry.wanted == null ? null : owners.get(entry.wanted);
    }

    /** Returns whether the thread was in a cycle of monitors, in a dump that was taken at one moment. */
    public boolean isInCycle(Entry entry) {
        Entry next = blockerOf(entry);
        for (int steps = entries.size(); next != null && next != entry && steps > 0; steps--) {
            next = blockerOf(next);
        }
        return next == entry && entry.wanted.isAddress;
    }
}
