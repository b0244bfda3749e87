/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertNotNull;
import static jdk.test.lib.Asserts.assertNull;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import jdk.deadlock.DeadlockException;
import standstill.Await;

/** A thread that remembers how it ended. */
final class Actor extends Thread {
    interface Body {
        void run() throws Exception;
    }

    private final Body body;
    private volatile Throwable failure;

    Actor(String name, Body body) {
        super(name);
        this.body = body;
        setDaemon(true);
    }

    static Actor start(String name, Body body) {
        Actor actor = new Actor(name, body);
        actor.start();
        return actor;
    }

    static void holding(Lock lock, Body body) throws Exception {
        lock.lock();
        try {
            body.run();
        } finally {
            lock.unlock();
        }
    }

    static void take(Lock lock) {
        lock.lock();
        lock.unlock();
    }

    /** Returns when the watcher has finished a look that began after the call. */
    static void awaitLook() {
        ReentrantLock abandoned = new ReentrantLock();
        start("leaver", abandoned::lock).expectReturn();
        // Looks do not overlap, so the first one is over when the second throws.
        for (int i = 0; i < 2; i++) {
            start("probe", abandoned::lock).expectThrow();
        }
    }

    /** Calls the public static methods of a test, other than main. */
    static void runCases(Class<?> test) throws Exception {
        for (Method method : Stream.of(test.getDeclaredMethods()).sorted(Comparator.comparing(Method::getName))
                .toList()) {
            if (Modifier.isPublic(method.getModifiers()) && method.getParameterCount() == 0) {
                System.out.println(method.getName());
                method.invoke(null);
            }
        }
    }

    @Override
    public void run() {
        try {
            body.run();
        } catch (Throwable e) {
            failure = e;
        }
    }

    /** Waits until the thread waits inside a method of this name. */
    Actor awaitIn(String method) {
        Await.until(getName() + " to wait in " + method, () -> {
            assertNull(failure, getName() + " ended with " + failure);
            return Stream.of(getStackTrace()).anyMatch(frame -> frame.getMethodName().equals(method))
                    && getState() != State.RUNNABLE;
        });
        return this;
    }

    Actor awaitBlocked() {
        Await.until(getName() + " to block", () -> getState() == State.BLOCKED);
        return this;
    }

    Throwable outcome() {
        Await.until(getName() + " to end", () -> !isAlive());
        return failure;
    }

    void expectReturn() {
        if (outcome() != null) {
            throw new AssertionError(getName() + " threw", failure);
        }
    }

    DeadlockException expectThrow() {
        assertNotNull(outcome(), getName() + " did not throw");
        if (!(failure instanceof DeadlockException exception)) {
            throw new AssertionError(getName() + " threw something else", failure);
        }
        return exception;
    }

    void expectWaiting() {
        assertNull(failure, getName() + " threw " + failure);
        assertEquals(true, isAlive(), getName() + " is alive");
    }
}
