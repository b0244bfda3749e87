/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import jdk.deadlock.DeadlockException;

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

    static class Exclusive extends Prop {
        private final Lock lock;
        private final Condition condition;
        private final AtomicInteger holders = new AtomicInteger();
        private boolean isSignalled;

        Exclusive(Lock lock) {
            this.lock = lock;
            condition = lock.newCondition();
        }

        Lock side(boolean shared) {
            return lock;
        }

        private void signal() {
            lock.lock();
            isSignalled = true;
            condition.signalAll();
            lock.unlock();
        }

        @Override
        boolean trySignal(Finale finale) {
            if (holders.get() > 0) {
                return false;
            }
            signal();
            return true;
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            Lock side = side(actor.wait.verb() == Program.Verb.READ);
            acquire(side, actor.wait);
            try {
                while (actor.wait.verb() == Program.Verb.AWAIT && !isSignalled) {
                    if (actor.wait.interruptible()) {
                        condition.await();
                    } else {
                        condition.awaitUninterruptibly();
                    }
                }
            } finally {
                side.unlock();
            }
        }

        @Override
        void hold(Program.Hold hold, Runnable rest) {
            side(hold.shared()).lock();
            holders.incrementAndGet();
            if (hold.notifies()) {
                signal();
            }
            rest.run();
            if (hold.actor().role != Program.Role.ENDS) {
                holders.decrementAndGet();
                side(hold.shared()).unlock();
            }
        }
    }

    static class ReadWrite extends Exclusive {
        private final ReadWriteLock lock;

        ReadWrite(ReadWriteLock lock) {
            super(lock.writeLock());
            this.lock = lock;
        }

        @Override
        Lock side(boolean shared) {
            return shared ? lock.readLock() : lock.writeLock();
        }
    }

    /** For ThrowOnDeadlock. Each writer waits with a second lock, which a reader that has barged in then wants. */
    static final class Barged extends ReadWrite {
        private final Queue<Lock> writersLocks = new ConcurrentLinkedQueue<>();

        Barged(ReadWriteLock lock) {
            super(lock);
        }

        private void barge(Lock wanted) {
            if (side(true).tryLock()) {
                try {
                    wanted.lock();
                    wanted.unlock();
                } catch (DeadlockException expected) {
                    // The writer gets one too.
                } finally {
                    side(true).unlock();
                }
            }
        }

        @Override
        boolean trySignal(Finale finale) {
            while (!writersLocks.isEmpty()) {
                Lock wanted = writersLocks.remove();
                new Thread(() -> barge(wanted), "barger").start();
            }
            return super.trySignal(finale);
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            Lock own = new ReentrantLock();
            own.lock();
            if (actor.wait.verb() == Program.Verb.ACQUIRE) {
                writersLocks.add(own);
            }
            try {
                super.block(actor);
            } catch (DeadlockException wakeUp) {
                // The phase tells whether it was due.
            } finally {
                own.unlock();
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
