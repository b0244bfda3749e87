/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary What the exception says, and that locks, conditions, queues and pools keep their contracts
 * @modules java.base/java.util.concurrent.locks:open
 * @library /test/lib /lib
 * @build jdk.test.lib.Asserts standstill.* Actor Link Ring CyclesTest
 * @run main/othervm -Xmx128m -XX:+ThrowOnDeadlock ContractTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertFalse;
import static jdk.test.lib.Asserts.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import jdk.deadlock.DeadlockException;
import standstill.Await;

public class ContractTest {
    public static void main(String[] args) throws Exception {
        Actor.runCases(ContractTest.class);
    }

    private static Object field(Object object, Class<?> holder, String name) throws Exception {
        Field field = holder.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(object);
    }

    private static String id(Object object) {
        return "@" + Integer.toHexString(System.identityHashCode(object));
    }

    private static byte[] serialized(Object object) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        }
        return bytes.toByteArray();
    }

    private static void enter(Object monitor) {
        synchronized (monitor) {
            assertTrue(Thread.holdsLock(monitor));
        }
    }

    public static void messageAndStacks() throws Exception {
        ReentrantLock lock = new ReentrantLock();
        Object monitor = new Object();
        DeadlockException exception;
        synchronized (monitor) {
            Actor.start("two\nlines", () -> Actor.holding(lock, () -> enter(monitor))).awaitIn("enter");
            exception = CyclesTest.expectThrow(lock);
        }
        String me = '"' + Thread.currentThread().getName() + '"';
        String lockName = "ReentrantLock" + id(field(lock, ReentrantLock.class, "sync"));
        String monitorName = "monitor of java.lang.Object" + id(monitor);
        assertEquals(exception.getMessage().lines().sorted().toList(), Stream.of("Deadlock of 2 threads",
                "  " + me + " holds " + monitorName + " and wants " + lockName + ", held by \"two\\nlines\"",
                "  \"two\\nlines\" holds " + lockName + " and wants " + monitorName + ", held by " + me)
                .sorted().toList());
        assertTrue(Stream.of(exception.getStackTrace()).anyMatch(f -> f.getMethodName().equals("messageAndStacks")));

        Throwable copy = (Throwable) new ObjectInputStream(new ByteArrayInputStream(serialized(exception)))
                .readObject();
        assertEquals(copy.getSuppressed()[0].toString(), "Stack of \"two\\nlines\"");
        assertEquals(copy.getSuppressed()[0].getStackTrace()[0].getMethodName(), "enter");
    }

    public static void nothingIsLeftBehind() throws Exception {
        ReentrantLock first = new ReentrantLock();
        ReentrantLock second = new ReentrantLock();
        first.lock();
        WeakReference<Actor> other = new WeakReference<>(
                Actor.start("other", () -> Actor.holding(second, first::lock)).awaitIn("acquire"));
        DeadlockException exception = CyclesTest.expectThrow(second);
        assertFalse(second.isHeldByCurrentThread());
        Await.until("the other thread to be collected", () -> {
            System.gc();
            return other.refersTo(null);
        });
        assertEquals(exception.getSuppressed().length, 1);
        assertEquals(first.getHoldCount(), 1);
        first.unlock();
        for (ReentrantLock lock : List.of(first, second)) {
            Object sync = field(lock, ReentrantLock.class, "sync");
            assertTrue(field(sync, AbstractQueuedSynchronizer.class, "head")
                    == field(sync, AbstractQueuedSynchronizer.class, "tail"), "the queue is empty");
            assertTrue(Arrays.equals(serialized(lock), serialized(new ReentrantLock())), "the same serial form");
        }
    }

    public static void locksKeepTheirFields() throws Exception {
        String aqs = AbstractQueuedSynchronizer.class.getName();
        assertEquals(fieldsOf(aqs), "head tail state");
        assertEquals(fieldsOf(aqs + "$Node"), "prev next waiter status");
        assertEquals(fieldsOf(ReentrantLock.class.getName()), "sync");
        assertEquals(fieldsOf(ReentrantLock.class.getName() + "$Sync"), "");
        assertEquals(fieldsOf("java.util.concurrent.locks.ReentrantReadWriteLock$Sync"),
                "readHolds cachedHoldCounter firstReader firstReaderHoldCount");
        assertEquals(ObjectStreamClass.lookup(Class.forName(aqs)).getSerialVersionUID(), 7373984972572414691L);
    }

    private static String fieldsOf(String name) throws Exception {
        return String.join(" ", Stream.of(Class.forName(name).getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers())).map(Field::getName).toList());
    }

    public static void interruptStatusSurvives() {
        ReentrantLock lock = new ReentrantLock();
        Actor.start("leaver", lock::lock).expectReturn();
        Thread.currentThread().interrupt();
        CyclesTest.expectThrow(lock);
        assertTrue(Thread.interrupted());
        CyclesTest.expectThrow(lock);
        assertFalse(Thread.interrupted());
    }

    /** The waiter is in the cycle after a signal, a signal that cuts a timeout short, and an interrupt. */
    public static void awaitEndsWithTheLockHeld() throws Exception {
        for (String how : List.of("signal", "timed", "interrupt")) {
            ReentrantLock outer = new ReentrantLock();
            ReentrantLock inner = new ReentrantLock();
            Condition condition = inner.newCondition();
            Actor waiter = Actor.start("waiter", () -> Actor.holding(outer, () -> Actor.holding(inner, () -> {
                try {
                    if (how.equals("timed")) {
                        assertTrue(condition.await(1, TimeUnit.HOURS));
                    } else {
                        condition.await();
                    }
                } catch (InterruptedException e) {
                    assertEquals(how, "interrupt");
                }
                assertEquals(inner.getHoldCount(), 1);
            }))).awaitIn("await");
            Actor.holding(inner, () -> {
                if (how.equals("interrupt")) {
                    waiter.interrupt();
                } else {
                    condition.signal();
                }
                CyclesTest.expectThrow(outer);
            });
            waiter.expectReturn();
        }
    }

    /** A queue compares elements under its locks, and this one's {@code equals} wants a lock too. */
    private static Actor searchUnder(ReentrantLock lock, BlockingQueue<Object> queue) {
        queue.add("element");
        return Actor.start("searcher", () -> queue.contains(new Object() {
            @Override
            public boolean equals(Object other) {
                Actor.take(lock);
                return false;
            }

            @Override
            public int hashCode() {
                return 0;
            }
        })).awaitIn("take");
    }

    public static void queueThatHasChangedNothingThrows() throws Exception {
        ReentrantLock lock = new ReentrantLock();
        BlockingQueue<Object> queue = new ArrayBlockingQueue<>(2);
        Actor.start("adder", () -> Actor.holding(lock, () -> {
            searchUnder(lock, queue);
            queue.add("second");
        })).expectThrow();
        assertEquals(List.copyOf(queue), List.of("element"));
    }

    public static void queueHalfWayThroughDoesNotThrow() throws Exception {
        ReentrantLock lock = new ReentrantLock();
        BlockingQueue<Object> queue = new LinkedBlockingQueue<>();
        Actor.holding(lock, () -> {
            Actor searcher = searchUnder(lock, queue);
            queue.clear();
            searcher.expectThrow();
        });
        assertTrue(queue.isEmpty() && queue.offer("second"));
    }

    public static void poolHalfWayThroughDoesNotThrow() throws Exception {
        ReentrantLock lock = new ReentrantLock();
        ThreadPoolExecutor pool = new ThreadPoolExecutor(2, 2, 1, TimeUnit.HOURS, new LinkedBlockingQueue<>(),
                task -> new Thread(task) {
                    @Override
                    public void interrupt() {
                        Actor.take(lock);   // under the pool's main lock
                        super.interrupt();
                    }
                });
        pool.submit(() -> { }).get();
        Await.until("the worker to be idle", () -> pool.getActiveCount() == 0);
        Actor.holding(lock, () -> {
            Actor tuner = Actor.start("tuner", () -> pool.setKeepAliveTime(1, TimeUnit.MINUTES)).awaitIn("take");
            assertTrue(pool.prestartCoreThread());
            tuner.expectThrow();
        });
        assertEquals(pool.getPoolSize(), 2);
        pool.shutdown();
        Await.until("the pool to end", pool::isTerminated);
    }
}
