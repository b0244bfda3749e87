/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.SynchronousQueue;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Looks at threads and interrupts them, without a pause and without keeping a {@link Thread}. */
final class Threads {
    /** Fetched before any test can mock the factory. */
    private static final ThreadMXBean BEAN = ManagementFactory.getThreadMXBean();

    /**
     * What a thread was doing.
     *
     * @param name its name
     * @param state its state
     * @param blocker the class of the object that it waited for, or an empty string
     * @param waits how often it has begun to wait
     */
    record Sighting(String name, Thread.State state, String blocker, long waits) {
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

    /** Returns the live threads by id. One that overrides {@code getId} may give an id that the bean refuses. */
    static Map<Long, Sighting> census() {
        Map<Long, Sighting> census = new HashMap<>();
        long[] ids = Arrays.stream(BEAN.getAllThreadIds()).filter(id -> id > 0).toArray();
        for (ThreadInfo info : BEAN.getThreadInfo(ids)) {
            if (info != null) {
                String blocker = info.getLockInfo() == null ? "" : info.getLockInfo().getClassName();
                census.put(info.getThreadId(), new Sighting(info.getThreadName(), info.getThreadState(), blocker,
                        info.getWaitedCount() + info.getBlockedCount()));
            }
        }
        return census;
    }

    /** Returns the ids of the threads in the groups of this name, and in the groups inside them. */
    static Set<Long> membersOf(String name) {
        return all().stream().filter(thread -> isWithin(thread.getThreadGroup(), name)).map(Thread::getId)
                .collect(Collectors.toSet());
    }

    /** Starts a thread that inherits nothing from a test and is not in its {@code Thread.activeCount()}. */
    static long startDaemon(String name, Runnable task) {
        Thread thread = new Thread(rootGroup(), task, name, 0, false);
        thread.setContextClassLoader(null);
        thread.setDaemon(true);
        thread.start();
        return thread.getId();
    }

    static Thread.State stateOf(long id) {
        ThreadInfo info = BEAN.getThreadInfo(id);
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

    static ThreadGroup rootGroup() {
        ThreadGroup root = Thread.currentThread().getThreadGroup();
        while (root.getParent() != null) {
            root = root.getParent();
        }
        return root;
    }

    /** Returns the groups directly inside the root group. */
    static List<ThreadGroup> topGroups() {
        return enumerate(ThreadGroup[]::new, groups -> rootGroup().enumerate(groups, false));
    }

    private static boolean isWithin(ThreadGroup group, String name) {
        return group != null && (name.equals(group.getName()) || isWithin(group.getParent(), name));
    }

    private static List<Thread> all() {
        return enumerate(Thread[]::new, rootGroup()::enumerate);
    }

    private static <T> List<T> enumerate(IntFunction<T[]> newArray, ToIntFunction<T[]> fill) {
        for (int size = 256; ; size *= 2) {
            T[] members = newArray.apply(size);
            int count = fill.applyAsInt(members);
            if (count < size) {
                return Arrays.asList(members).subList(0, count);
            }
        }
    }
}
