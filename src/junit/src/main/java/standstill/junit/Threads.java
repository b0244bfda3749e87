/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.SynchronousQueue;

/** Looks at threads and interrupts them, without a pause and without keeping a {@link Thread}. */
final class Threads {
    /**
     * What a thread was doing.
     *
     * @param state its state
     * @param blocker the class of the object that it waited for, or an empty string
     * @param waits how often it has begun to wait
     * @param groups the names of its group and of the groups around that
     */
    record Sighting(Thread.State state, String blocker, long waits, Set<String> groups) {
        boolean isBlocked() {
            return state == Thread.State.WAITING || state == Thread.State.BLOCKED;
        }

        /** It does nothing until it is woken. Of the timed waits, that is so for the idle workers of two pools. */
        boolean isAtRest() {
            return isBlocked() || blocker.startsWith(SynchronousQueue.class.getName())
                    || blocker.equals(ForkJoinPool.class.getName());
        }
    }

    private Threads() {
    }

    /** Returns the live threads by id. */
    static Map<Long, Sighting> census() {
        Map<Long, Set<String>> groups = new HashMap<>();
        for (Thread thread : all()) {
            Set<String> names = new HashSet<>();
            for (ThreadGroup group = thread.getThreadGroup(); group != null; group = group.getParent()) {
                names.add(group.getName());
            }
            groups.put(thread.getId(), names);
        }
        long[] ids = groups.keySet().stream().mapToLong(Long::longValue).toArray();
        Map<Long, Sighting> census = new HashMap<>();
        for (ThreadInfo info : ManagementFactory.getThreadMXBean().getThreadInfo(ids)) {
            if (info != null) {
                String blocker = info.getLockInfo() == null ? "" : info.getLockInfo().getClassName();
                census.put(info.getThreadId(), new Sighting(info.getThreadState(), blocker,
                        info.getWaitedCount() + info.getBlockedCount(), groups.get(info.getThreadId())));
            }
        }
        return census;
    }

    static Thread.State stateOf(long id) {
        ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(id);
        return info == null ? Thread.State.TERMINATED : info.getThreadState();
    }

    static void interrupt(long id) {
        all().stream().filter(thread -> thread.getId() == id).forEach(Thread::interrupt);
    }

    /** Sleeps a moment, between two looks at other threads. A pending interrupt stays pending. */
    static void pause(long millis) {
        boolean interrupted = Thread.interrupted();
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static List<Thread> all() {
        ThreadGroup root = Thread.currentThread().getThreadGroup();
        while (root.getParent() != null) {
            root = root.getParent();
        }
        for (int size = 256; ; size *= 2) {
            Thread[] threads = new Thread[size];
            int count = root.enumerate(threads);
            if (count < size) {
                return Arrays.asList(threads).subList(0, count);
            }
        }
    }
}
