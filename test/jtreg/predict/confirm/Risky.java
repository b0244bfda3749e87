/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import static scenes.Threads.enter;
import static scenes.Threads.start;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.log4j.Appender;
import org.apache.log4j.Logger;
import org.apache.log4j.SimpleLayout;
import org.apache.log4j.WriterAppender;
import scenes.Body;
import scenes.Threads;
import standstill.Await;

/** Programs that can deadlock, and mostly do not: each thread gives the one before it some time to finish. */
public final class Risky {
    private static final long HEAD_START_MILLIS = 400;
    private static final Object X = new Object();
    private static final Object Y = new Object();
    private static final Object Z = new Object();

    private static int entries;
    private static boolean isFiled;

    private Risky() {
    }

    static void staggered(Body... bodies) throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (Body body : bodies) {
            Thread thread = start("member-" + threads.size(), body);
            threads.add(thread);
            for (long end = System.currentTimeMillis() + HEAD_START_MILLIS; thread.isAlive()
                    && System.currentTimeMillis() < end; ) {
                LockSupport.parkNanos(1_000_000);
            }
        }
        for (Thread thread : threads) {
            thread.join();
        }
    }

    private static void nest(Object outer, Object inner) throws Exception {
        enter(outer, () -> enter(inner, () -> entries++));
    }

    private static void with(Lock lock, Body body) throws Exception {
        lock.lock();
        try {
            body.run();
        } finally {
            lock.unlock();
        }
    }

    static void ringInCompiledCode() throws Exception {
        for (int i = 0; i < 50_000; i++) {
            nest(new Object(), Z);
        }
        staggered(() -> nest(X, Y), () -> nest(Y, Z), () -> nest(Z, X));
    }

    static void readLockAndLock() throws Exception {
        ReadWriteLock pair = new ReentrantReadWriteLock();
        Lock lock = new ReentrantLock();
        staggered(() -> with(lock, () -> with(pair.readLock(), Thread::yield)),
                () -> with(pair.writeLock(), () -> with(lock, Thread::yield)));
    }

    static void awaitUnderOuterLock() throws Exception {
        Lock ledger = new ReentrantLock();
        Lock desk = new ReentrantLock();
        Condition filed = desk.newCondition();
        AtomicBoolean isWaiting = new AtomicBoolean();
        staggered(() -> {
            with(ledger, Thread::yield);
            Await.until("the waiter", isWaiting::get);
            with(desk, () -> {
                isFiled = true;
                filed.signal();
            });
        }, () -> with(ledger, () -> with(desk, () -> {
            isWaiting.set(true);
            while (!isFiled) {
                filed.await();
            }
        })));
    }

    static void philosophers() throws Exception {
        List<Semaphore> forks = Stream.generate(() -> new Semaphore(1)).limit(3).toList();
        staggered(IntStream.range(0, 3).mapToObj(seat -> (Body) () -> {
            forks.get(seat).acquire();
            forks.get((seat + 1) % 3).acquire();
            forks.get((seat + 1) % 3).release();
            forks.get(seat).release();
        }).toArray(Body[]::new));
    }

    static void classLoader() throws Exception {
        ClassLoader plugins = new ClassLoader() {
            @Override
            public Class<?> loadClass(String name) throws ClassNotFoundException {
                synchronized (X) {
                    return Class.forName(name);
                }
            }
        };
        staggered(() -> Class.forName("java.util.BitSet", false, plugins),
                () -> enter(X, () -> Class.forName("java.util.Stack", false, plugins)));
    }

    static void holderEnds() throws Exception {
        Lock lock = new ReentrantLock();
        staggered(() -> with(lock, Thread::yield), () -> lock.lock());
    }

    /** Log4j 1.2.13 locks a logger and then its appender, and renders the message inside both. */
    static void log4j() throws Exception {
        Appender shared = new WriterAppender(new SimpleLayout(), new StringWriter());
        Logger orders = Logger.getLogger("orders");
        Logger prices = Logger.getLogger("prices");
        orders.addAppender(shared);
        prices.addAppender(shared);
        staggered(() -> orders.info(new Object() {
            @Override
            public String toString() {
                prices.info("pricing an order");
                return "an order";
            }
        }), () -> prices.info("new prices"));
    }

    /** Predicted, but the flag keeps the join from coming first. It also leaks a thread, which is no confirmation. */
    static void guardedJoin() throws Exception {
        Thread leaked = new Thread(Body.asRunnable(() -> enter(Y, Threads::hang)));
        leaked.setDaemon(true);
        leaked.start();
        Thread worker = start("worker", () -> enter(X, () -> {
            isFiled = true;
            X.notifyAll();
        }));
        Await.until("the worker", () -> worker.getState() == Thread.State.TERMINATED || entries++ > 25);
        enter(X, () -> {
            while (!isFiled) {
                X.wait();
            }
            worker.join();
        });
    }

    /** Whoever leaves first cuts the link, so one run shows only one order. */
    private static final class Owner {
        Pet pet;

        synchronized void leave() {
            if (pet != null) {
                pet.forget();
            }
        }

        synchronized void forget() {
            pet = null;
        }
    }

    private static final class Pet {
        Owner owner;

        synchronized void leave() {
            if (owner != null) {
                owner.forget();
            }
        }

        synchronized void forget() {
            owner = null;
        }
    }

    private static void part(boolean isOwnerFirst) throws Exception {
        Owner owner = new Owner();
        owner.pet = new Pet();
        owner.pet.owner = owner;
        Body pet = owner.pet::leave;
        staggered(isOwnerFirst ? owner::leave : pet, isOwnerFirst ? pet : owner::leave);
    }

    static void ownerFirst() throws Exception {
        part(true);
    }

    static void petFirst() throws Exception {
        part(false);
    }

    static void deadlocksAnyway() {
        Body gate = Threads.gate(2);
        start("left", () -> enter(X, () -> {
            gate.run();
            enter(Y);
        }));
        start("right", () -> enter(Y, () -> {
            gate.run();
            enter(X);
        }));
    }

    static void startsAChild() throws Exception {
        System.out.println("child " + new ProcessBuilder("sleep", "1000").start().pid());
        Thread.sleep(1_000_000);
    }

    private static final class Registered {
        static {
            synchronized (X) {
                entries++;
            }
        }

        static void use() {
            entries++;
        }
    }

    static void initializerTakesALock() throws Exception {
        staggered(() -> enter(X, () -> Registered.use()), () -> new Registered());
    }

    private static class Shape {
        static Shape empty = new Square();
    }

    private static final class Square extends Shape {
        static void draw() {
            entries++;
        }
    }

    static void subclassInAnInitializer() throws Exception {
        staggered(() -> Shape.empty = null, () -> Square.draw());
    }
}
