/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.concurrent.Future;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.LockSupport;

/** The props that stand for threads and for the tasks that they run. They are ways to interrupt. */
final class ThreadProps {
    private ThreadProps() {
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

        /** For a wait in one of the JDK's synchronizers, this is a stray unpark that must change nothing. */
        @Override
        boolean trySignal(Finale finale) {
            board.unparked.add(owner);
            LockSupport.unpark(thread);
            finale.interruptLater(thread::interrupt);
            return true;
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            switch (actor.wait.verb()) {
                case JOIN -> thread.join();
                case QUEUE_UP -> queueUp(actor.wait.interruptible());
                default -> {
                    while (!isUnparked() && !Thread.interrupted()) {
                        LockSupport.park();
                    }
                }
            }
        }

        private boolean isUnparked() {
            return board.unparked.contains(owner);
        }

        @SuppressWarnings("serial")
        private void queueUp(boolean interruptibly) throws InterruptedException {
            AbstractQueuedSynchronizer narrow = new AbstractQueuedSynchronizer() {
                @Override
                protected boolean tryAcquire(int unused) {
                    return isUnparked();
                }
            };
            AbstractQueuedLongSynchronizer wide = new AbstractQueuedLongSynchronizer() {
                @Override
                protected long tryAcquireShared(long unused) {
                    return isUnparked() ? 1 : -1;
                }
            };
            switch (owner.id % 2 + (interruptibly ? 2 : 0)) {
                case 0 -> narrow.acquire(1);
                case 1 -> wide.acquireShared(1);
                case 2 -> narrow.acquireInterruptibly(1);
                default -> wide.acquireSharedInterruptibly(1);
            }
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
}
