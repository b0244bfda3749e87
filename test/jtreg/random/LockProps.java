/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The props that have owners. */
final class LockProps {
    private LockProps() {
    }

    private static void acquire(Lock lock, Program.Wait wait) throws InterruptedException {
        if (wait.interruptible()) {
            lock.lockInterruptibly();
        } else {
            lock.lock();
        }
    }

    static final class Monitor extends Prop {
        private volatile boolean isHeld;
        private boolean isSignalled;

        private synchronized void signal() {
            isSignalled = true;
            notifyAll();
        }

        @Override
        boolean trySignal(Finale finale) {
            if (isHeld) {
                return false;
            }
            signal();
            return true;
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            synchronized (this) {
                while (actor.wait.verb() == Program.Verb.AWAIT && !isSignalled) {
                    wait();
                }
            }
        }

        @Override
        synchronized void hold(Program.Hold hold, Runnable rest) {
            isHeld = true;
            if (hold.notifies()) {
                signal();
            }
            rest.run();
            isHeld = false;
        }
    }

    static final class Exclusive extends Prop {
        private final ReentrantLock lock;
        private final Condition condition;
        private volatile boolean isHeld;
        private boolean isSignalled;

        Exclusive(boolean fair) {
            lock = new ReentrantLock(fair);
            condition = lock.newCondition();
        }

        private void signal() {
            lock.lock();
            isSignalled = true;
            condition.signalAll();
            lock.unlock();
        }

        @Override
        boolean trySignal(Finale finale) {
            if (isHeld) {
                return false;
            }
            signal();
            return true;
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            acquire(lock, actor.wait);
            try {
                while (actor.wait.verb() == Program.Verb.AWAIT && !isSignalled) {
                    if (actor.wait.interruptible()) {
                        condition.await();
                    } else {
                        condition.awaitUninterruptibly();
                    }
                }
            } finally {
                lock.unlock();
            }
        }

        @Override
        void hold(Program.Hold hold, Runnable rest) {
            lock.lock();
            isHeld = true;
            if (hold.notifies()) {
                signal();
            }
            rest.run();
            if (hold.actor().role != Program.Role.ENDS) {
                isHeld = false;
                lock.unlock();
            }
        }
    }

    static final class ReadWrite extends Prop {
        private final ReentrantReadWriteLock lock;

        ReadWrite(boolean fair) {
            lock = new ReentrantReadWriteLock(fair);
        }

        private Lock side(boolean shared) {
            return shared ? lock.readLock() : lock.writeLock();
        }

        @Override
        boolean trySignal(Finale finale) {
            return true;
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            Lock side = side(actor.wait.verb() == Program.Verb.READ);
            acquire(side, actor.wait);
            side.unlock();
        }

        @Override
        void hold(Program.Hold hold, Runnable rest) {
            side(hold.shared()).lock();
            rest.run();
            if (hold.actor().role != Program.Role.ENDS) {
                side(hold.shared()).unlock();
            }
        }
    }

    /** A fresh class, whose holder runs inside its static initializer. */
    static final class Initialization extends Prop {
        static final ThreadLocal<Runnable> INITIALIZER = new ThreadLocal<>();
        private static final byte[] TEMPLATE = readTemplate();

        private final Class<?> fresh;

        Initialization() {
            try {
                fresh = MethodHandles.lookup().defineHiddenClass(TEMPLATE, false).lookupClass();
            } catch (IllegalAccessException e) {
                throw new AssertionError(e);
            }
        }

        private static byte[] readTemplate() {
            try (InputStream in = FreshClass.class.getResourceAsStream("FreshClass.class")) {
                return in.readAllBytes();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private void initialize() {
            try {
                MethodHandles.lookup().ensureInitialized(fresh);
            } catch (IllegalAccessException e) {
                throw new AssertionError(e);
            }
        }

        @Override
        boolean trySignal(Finale finale) {
            return true;
        }

        @Override
        void block(Program.Actor actor) {
            initialize();
        }

        @Override
        void hold(Program.Hold hold, Runnable rest) {
            INITIALIZER.set(rest);
            initialize();
        }
    }
}
