/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;

/** The props that stand for threads, pools and tasks. Most are ways to interrupt. */
final class ThreadProps {
    private ThreadProps() {
    }

    private static void await(Future<?> task) throws InterruptedException {
        try {
            task.get();
        } catch (CancellationException signal) {
            // Cancelling is how a running task's waiters are signalled.
        } catch (ExecutionException e) {
            throw new AssertionError(e);
        }
    }

    static final class Handle extends Prop {
        final Thread thread;
        private final Program.Actor owner;
        private final Board board;

        Handle(Thread thread, Program.Actor owner, Board board) {
            this.thread = thread;
            this.owner = owner;
            this.board = board;
        }

        /** For any wait but a bare park, this is a stray unpark that must change nothing. */
        @Override
        boolean trySignal(Finale finale) {
            board.unparked.add(owner);
            LockSupport.unpark(thread);
            finale.interruptLater(thread::interrupt);
            return true;
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            if (actor.wait.verb() == Program.Verb.JOIN) {
                thread.join();
                return;
            }
            while (!board.unparked.contains(actor) && !Thread.interrupted()) {
                LockSupport.park();
            }
        }
    }

    /** A pool whose workers are all inside tasks. */
    static final class BusyPool extends Prop {
        final ExecutorService executor;

        BusyPool(ExecutorService executor) {
            this.executor = executor;
        }

        @Override
        boolean trySignal(Finale finale) {
            finale.interruptLater(() -> executor.shutdownNow().forEach(Runnable::run));
            return true;
        }
    }

    /** A pool with one worker and no work. The worker's loop is its actor's wait. */
    static final class IdlePool extends Prop {
        ExecutorService executor;
        Runnable workerLoop;

        @Override
        boolean trySignal(Finale finale) {
            executor.execute(executor::shutdown);
            return true;
        }

        @Override
        void block(Program.Actor actor) {
            workerLoop.run();
        }
    }

    static final class RunningTask extends Prop {
        private final Future<?> task;
        private final boolean hasWaiters;

        RunningTask(Future<?> task, boolean hasWaiters) {
            this.task = task;
            this.hasWaiters = hasWaiters;
        }

        @Override
        boolean trySignal(Finale finale) {
            if (hasWaiters) {
                task.cancel(false);
            } else {
                finale.interruptLater(() -> task.cancel(true));
            }
            return true;
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            await(task);
        }
    }

    /** A task that fires its fields. A worker that comes free runs it, and so does anybody who has it. */
    static final class QueuedTask extends SignalProps.Box {
        final FutureTask<Void> task;

        QueuedTask(Program.Thing thing, Board board, Finale finale) {
            task = new FutureTask<>(() -> {
                fields.forEach(finale::fire);
                board.finishedTasks.add(thing);
            }, null);
        }

        @Override
        boolean trySignal(Finale finale) {
            task.run();
            return true;
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            await(task);
        }
    }
}
