/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.misc.Unsafe;

/**
 * Who holds the read half of a {@link ReentrantReadWriteLock}. A lock names only its first reader. Each other reader
 * counts its holds in a thread-local variable of the lock's, which serves here as the lock's key.
 */
public final class ReadHolds {
    private static final Unsafe U = Unsafe.getUnsafe();
    private static final Class<?> SYNC = Peek.nested(ReentrantReadWriteLock.class, "Sync");
    private static final Class<?> COUNTER = Peek.nested(SYNC, "HoldCounter");
    private static final Class<?> MAP = Peek.nested(ThreadLocal.class, "ThreadLocalMap");
    private static final long FIRST_READER = U.objectFieldOffset(SYNC, "firstReader");
    private static final long KEY = U.objectFieldOffset(SYNC, "readHolds");
    private static final long COUNT = U.objectFieldOffset(COUNTER, "count");
    private static final long LOCALS = U.objectFieldOffset(Thread.class, "threadLocals");
    private static final long TABLE = U.objectFieldOffset(MAP, "table");
    private static final long VALUE = U.objectFieldOffset(Peek.nested(MAP, "Entry"), "value");

    /** A reader that has ended, by the key of its lock. Guarded by itself. */
    private static final Map<Object, ThreadId> ENDED = new WeakHashMap<>();

    private final Collection<Thread> threads;
    private Map<Object, List<Thread>> readers;

    /** Looks among these threads. The answer for one is true if it does not run meanwhile. */
    ReadHolds(Collection<Thread> threads) {
        this.threads = threads;
    }

    /** Notes the read locks that the current thread leaves locked, before it drops its thread-local variables. */
    public static void threadEnding() {
        try {
            for (Object key : keysOf(Thread.currentThread())) {
                synchronized (ENDED) {
                    ENDED.put(key, Peek.identify(Thread.currentThread()));
                }
                Vm.noteEndedReader();
            }
        } catch (OutOfMemoryError e) {
            // The thread must end all the same. A writer will then wait, as it does without the flag.
        }
    }

    static boolean isReadWrite(AbstractQueuedSynchronizer lock) {
        return SYNC.isInstance(lock);
    }

    /** Returns a thread that has ended with a hold of this lock, or null. */
    static ThreadId endedReaderOf(AbstractQueuedSynchronizer lock) {
        ThreadId first = LockQueue.endedThreadIn(SYNC.cast(lock), FIRST_READER);
        synchronized (ENDED) {
            return first != null ? first : ENDED.get(U.getReference(lock, KEY));
        }
    }

    List<Thread> readersOf(AbstractQueuedSynchronizer lock) {
        if (readers == null) {
            index();
        }
        List<Thread> result = new ArrayList<>();
        if (U.getReferenceVolatile(SYNC.cast(lock), FIRST_READER) instanceof Thread first) {
            result.add(first);
        }
        result.addAll(readers.getOrDefault(U.getReference(lock, KEY), List.of()));
        return result;
    }

    private void index() {
        readers = new IdentityHashMap<>();
        for (Thread thread : threads) {
            for (Object key : keysOf(thread)) {
                readers.putIfAbsent(key, new ArrayList<>());
                readers.get(key).add(thread);
            }
        }
    }

    private static List<Object> keysOf(Thread thread) {
        List<Object> keys = new ArrayList<>();
        Object map = U.getReferenceVolatile(thread, LOCALS);
        if (map != null && U.getReferenceVolatile(map, TABLE) instanceof Reference<?>[] table) {
            for (Reference<?> entry : table) {
                Object value = entry == null ? null : U.getReference(entry, VALUE);
                Object key = COUNTER.isInstance(value) && U.getInt(value, COUNT) > 0 ? entry.get() : null;
                if (key != null) {
                    keys.add(key);
                }
            }
        }
        return keys;
    }
}
