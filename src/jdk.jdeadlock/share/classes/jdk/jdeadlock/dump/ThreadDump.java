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

    /**
     * Why a thread is blocked.
     *
     * @param isSure false if the owner may instead have left this very monitor, to wait on it
     */
    public record Block(Monitor monitor, Entry owner, boolean isSure) {
    }

    /** One thread. */
    public static final class Entry {
        final long id;
        long nativeId;
        final List<String> frames = new ArrayList<>();
        final Set<Monitor> locked = new LinkedHashSet<>();
        Monitor wanted;
        Monitor awaited;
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

        /** Returns the monitor that it is blocked on, or else the objects on one of which it is in {@code wait}. */
        public Collection<Monitor> awaited() {
            return wanted != null ? List.of(wanted) : awaited != null ? List.of(awaited)
                    : isInWait() ? locked : List.of();
        }

        /** The dump names no object for a wait in compiled code, or for a virtual thread that has been notified. */
        private boolean isInWait() {
            return !frames.isEmpty() && frames.get(0).matches("wait0?:0");
        }

        /** Returns the name of the class whose initialization it waits for, or null. */
        public String initializing() {
            return initializing;
        }

        /** Returns the monitors that it surely holds. Its frames also list the one that it has left to wait. */
        public List<Monitor> held() {
            return locked.stream().filter(monitor -> !awaited().contains(monitor)).toList();
        }

        /** Returns whether a heap dump has this stack, or its top. The formats leave out different JDK frames. */
        public boolean isAt(List<DumpedThread.Frame> stack, boolean isOnlyTop) {
            int matched = 0;
            for (DumpedThread.Frame frame : stack) {
                if (matched < frames.size() && frames.get(matched).equals(frameKey(frame.method(), frame.line()))) {
                    matched++;
                } else if (!frame.type().isBoot() && !frame.type().name().contains("/") && matched < MOST_FRAMES) {
                    return false;
                }
            }
            return (isOnlyTop || matched == frames.size()) && matched > 0;
        }
    }

    /** The JVM prints no more of a stack. */
    private static final int MOST_FRAMES = 1024;
    private static final int LONGEST_CYCLE = 1000;

    private final Map<Long, Entry> entries = new HashMap<>();
    private final Map<Monitor, Entry> owners = new HashMap<>();
    private final Map<Monitor, Entry> possibleOwners = new HashMap<>();
    private final long pid;

    /** What two entries both claim is unknown: hashes can collide, and a thread's name can look like an entry. */
    ThreadDump(List<Entry> threads, long pid) {
        this.pid = pid;
        for (Entry entry : threads) {
            entries.put(entry.id, entries.containsKey(entry.id) ? null : entry);
            entry.held().forEach(monitor -> owners.put(monitor, owners.containsKey(monitor) ? null : entry));
            if (entry.awaited().size() > 1) {
                entry.awaited().forEach(one -> possibleOwners.put(one, possibleOwners.containsKey(one) ? null : entry));
            }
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

    /** For a thread that is blocked on a monitor. Returns null if no one owner is listed. */
    public Block blockOf(Entry entry) {
        for (Monitor monitor : entry.awaited()) {
            if (owners.get(monitor) != null) {
                return new Block(monitor, owners.get(monitor), true);
            }
        }
        Entry possible = owners.containsKey(entry.wanted) ? null : possibleOwners.get(entry.wanted);
        return possible == null ? null : new Block(entry.wanted, possible, false);
    }

    /** Returns whether the thread was in a cycle of monitors, in a dump that was taken at one moment. */
    public boolean isInCycle(Entry entry) {
        Entry next = owners.get(entry.wanted);
        for (int steps = 0; next != null && next != entry && steps < LONGEST_CYCLE; steps++) {
            next = owners.get(next.wanted);
        }
        return next == entry && entry.wanted.isAddress;
    }
}
