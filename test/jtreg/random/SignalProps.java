/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;

/** The props that anybody who has them can signal. */
final class SignalProps {
    private SignalProps() {
    }

    static final class Latch extends Prop {
        private final CountDownLatch latch = new CountDownLatch(1);

        @Override
        boolean trySignal(Finale finale) {
            latch.countDown();
            return true;
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            latch.await();
        }
    }

    static final class Permits extends Prop {
        private final Semaphore semaphore;
        private final int waiters;

        Permits(boolean fair, int waiters) {
            this.semaphore = new Semaphore(0, fair);
            this.waiters = waiters;
        }

        @Override
        boolean trySignal(Finale finale) {
            semaphore.release(waiters);
            return true;
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            if (actor.wait.interruptible()) {
                semaphore.acquire();
            } else {
                semaphore.acquireUninterruptibly();
            }
        }
    }

    static final class Promise extends Prop {
        private final CompletableFuture<Void> future = new CompletableFuture<>();

        @Override
        boolean trySignal(Finale finale) {
            future.complete(null);
            return true;
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            if (actor.wait.interruptible()) {
                await(future);
            } else {
                future.join();
            }
        }
    }

    static final class Subtask extends Prop {
        private final ForkJoinTask<?> task = ForkJoinTask.adapt(() -> null);

        @Override
        boolean trySignal(Finale finale) {
            task.quietlyComplete();
            return true;
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            if (actor.wait.interruptible()) {
                await(task);
                return;
            }
            try {
                task.join();
            } catch (CancellationException signal) {
                // A worker cancels what it joins when its pool stops.
            }
        }
    }

    static final class Items extends Prop {
        private final BlockingQueue<Integer> queue;
        private final int waiters;

        Items(BlockingQueue<Integer> queue, int waiters) {
            this.queue = queue;
            this.waiters = waiters;
        }

        @Override
        boolean trySignal(Finale finale) {
            for (int i = 0; i < waiters; i++) {
                queue.add(i);
            }
            return true;
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            queue.take();
        }
    }

    /** A synchronizer of the application's, built on a bare park. */
    static final class ParkBlocker extends Prop {
        private final Map<Program.Actor, Thread> parked = new ConcurrentHashMap<>();
        private final Board board;

        ParkBlocker(Board board) {
            this.board = board;
        }

        @Override
        boolean trySignal(Finale finale) {
            board.unparked.addAll(parked.keySet());
            parked.values().forEach(LockSupport::unpark);
            return true;
        }

        @Override
        void block(Program.Actor actor) {
            parked.put(actor, Thread.currentThread());
            while (!board.unparked.contains(actor) && !Thread.interrupted()) {
                LockSupport.park(this);
            }
        }
    }

    /** An object with references in its fields. */
    static class Box extends Prop {
        final List<Object> fields = new ArrayList<>();

        @Override
        boolean trySignal(Finale finale) {
            fields.forEach(finale::fire);
            return true;
        }
    }

    /** Its fields are fired by a finalizer alone. Whoever has it can only let go of that finalizer's object. */
    static final class Finalizable extends Box {
        private final Program.Thing thing;
        private final Board board;
        private final Finale finale;
        private volatile Remains kept = new Remains();

        /** One that is collected before the finale leaves its job to a successor, which is garbage from birth. */
        private final class Remains {
            @Override
            @SuppressWarnings("deprecation")
            protected void finalize() {
                if (finale.phase() == Finale.Phase.BEFORE) {
                    new Remains();
                } else {
                    fields.forEach(finale::fire);
                    board.finishedTasks.add(thing);
                }
            }
        }

        Finalizable(Program.Thing thing, Board board, Finale finale) {
            this.thing = thing;
            this.board = board;
            this.finale = finale;
        }

        @Override
        boolean trySignal(Finale finale) {
            kept = null;
            return true;
        }
    }
}
