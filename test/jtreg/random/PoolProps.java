/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The props that stand for pools and for the tasks in their queues. */
final class PoolProps {
    private PoolProps() {
    }

    private static FutureTask<Void> cancelledTask() {
        FutureTask<Void> task = new FutureTask<>(() -> null);
        task.cancel(false);
        return task;
    }

    /** A pool whose workers are all inside tasks. It has no way to the queue but through the executor. */
    static final class BusyPool extends Prop {
        final ExecutorService executor;
        private final Program.Act act;
        private final List<Runnable> fillers = new ArrayList<>();

        BusyPool(ExecutorService executor, Program.Act act) {
            this.executor = executor;
            this.act = act;
        }

        private ThreadPoolExecutor pool() {
            return (ThreadPoolExecutor) executor;
        }

        /** Leaves no room in a bounded queue. */
        void fill(List<FutureTask<Void>> tasks) {
            tasks.forEach(executor::execute);
            while (act.needsFullQueue() && pool().getQueue().remainingCapacity() > 0) {
                fillers.add(cancelledTask());
                executor.execute(fillers.get(fillers.size() - 1));
            }
        }

        private void act() {
            switch (act) {
                case SHUTDOWN_NOW -> executor.shutdownNow().forEach(Runnable::run);
                case DRAIN -> Pools.shed(pool().getQueue());
                case FIRST_RESIZE, RESIZE_AGAIN -> {
                    pool().setMaximumPoolSize(pool().getCorePoolSize() + 1);
                    pool().setCorePoolSize(pool().getMaximumPoolSize());
                }
                case SCHEDULED_SHUTDOWN -> executor.shutdown();
                case SHED_IN_OFFER, SHED_IN_HANDLER -> executor.execute(cancelledTask());
                case SUBMIT_TO_SPARE -> executor.execute(IdlePool::dismissCaller);
                case PURGE -> pool().purge();
                case REMOVE -> fillers.forEach(pool()::remove);
            }
        }

        @Override
        boolean trySignal(Finale finale) {
            if (act.isSignal()) {
                act();
            } else {
                finale.interruptLater(this::act);
            }
            return true;
        }

        @Override
        void block(Program.Actor actor) throws InterruptedException {
            pool().getQueue().put(Thread::yield);
        }
    }

    /** A pool with one worker and no work. The worker's loop is its actor's wait. */
    static final class IdlePool extends Prop {
        private static final ThreadLocal<ExecutorService> EMPLOYER = new ThreadLocal<>();

        private ThreadPoolExecutor executor;
        private Runnable workerLoop;

        /** A busy pool's worker may take this task instead, but that one has fired the spare by then. */
        static void dismissCaller() {
            if (EMPLOYER.get() != null) {
                EMPLOYER.get().shutdown();
            }
        }

        void start(BlockingQueue<Runnable> queue, Player player) {
            executor = Pools.fixed(1, queue);
            executor.setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardPolicy());
            executor.setThreadFactory(loop -> {
                workerLoop = loop;
                return Casting.announce(new Thread(player));
            });
            executor.prestartCoreThread();
            executor.setThreadFactory(successor -> null);
        }

        @Override
        boolean trySignal(Finale finale) {
            executor.execute(executor::shutdown);
            return true;
        }

        @Override
        void block(Program.Actor actor) {
            EMPLOYER.set(executor);
            workerLoop.run();
        }
    }

    /** A task that fires its fields when run or cancelled. A worker that comes free runs it, as does any who has it. */
    static final class QueuedTask extends SignalProps.Box {
        final FutureTask<Void> task;

        QueuedTask(Program.Thing thing, Board board, Finale finale) {
            task = new DueTask() {
                @Override
                protected void done() {
                    fields.forEach(finale::fire);
                    board.finishedTasks.add(thing);
                }
            };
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

    /** To a scheduled pool, a periodic task whose time has come. */
    private static class DueTask extends FutureTask<Void> implements RunnableScheduledFuture<Void> {
        DueTask() {
            super(() -> null);
        }

        @Override
        public boolean isPeriodic() {
            return true;
        }

        @Override
        public long getDelay(TimeUnit unit) {
            return 0;
        }

        @Override
        public int compareTo(Delayed other) {
            return 0;
        }
    }
}
