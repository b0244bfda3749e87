/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Builds the executor that a busy pool's act needs. */
final class Pools {
    private Pools() {
    }

    /** Its workers end when they run out of tasks, so that a report on one is always about its actor. */
    static ThreadPoolExecutor create(Program.Thing thing) {
        int size = thing.actors.size();
        int capacity = thing.queued.size() + thing.waiters.size() + 1;
        ThreadPoolExecutor pool = switch (thing.act) {
            case SCHEDULED_SHUTDOWN -> scheduled();
            case RESIZE_AGAIN -> resized(size, thing.id % 2 == 0);
            case SHED_IN_OFFER -> fixed(size, sheddingQueue(capacity));
            case SHED_IN_HANDLER, PURGE -> fixed(size, new ArrayBlockingQueue<>(capacity));
            case REMOVE -> fixed(size, new LinkedBlockingQueue<>(capacity));
            default -> fixed(size, new LinkedBlockingQueue<>());
        };
        if (thing.act == Program.Act.SHED_IN_HANDLER) {
            pool.setRejectedExecutionHandler((task, full) -> shed(full.getQueue()));
        }
        pool.setThreadFactory(worker -> Casting.announce(new Thread(worker)));
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    /** It has one worker, and starts no spare when that one blocks. */
    static ExecutorService forkJoin() {
        return new ForkJoinPool(
                1, pool -> Casting.announce(ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(pool)),
                null, false, 0, 1, 0, pool -> true, 1, TimeUnit.MILLISECONDS);
    }

    static ThreadPoolExecutor fixed(int size, BlockingQueue<Runnable> queue) {
        return new ThreadPoolExecutor(size, size, 1, TimeUnit.MILLISECONDS, queue);
    }

    static void shed(BlockingQueue<Runnable> queue) {
        for (Runnable task; (task = queue.poll()) != null; ) {
            ((Future<?>) task).cancel(false);
        }
    }

    /** Only one of the two sizes has been set. */
    private static ThreadPoolExecutor resized(int size, boolean core) {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(core ? 0 : size, size + 1, 1, TimeUnit.MILLISECONDS,
                                                         new LinkedBlockingQueue<>());
        if (core) {
            pool.setCorePoolSize(size);
        } else {
            pool.setMaximumPoolSize(size);
        }
        return pool;
    }

    /** It queues a task that has a schedule of its own as it is, so that shutdown cancels that very task. */
    private static ThreadPoolExecutor scheduled() {
        return new ScheduledThreadPoolExecutor(1) {
            @Override
            @SuppressWarnings("unchecked")
            protected <V> RunnableScheduledFuture<V> decorateTask(Runnable task, RunnableScheduledFuture<V> wrapper) {
                return task instanceof RunnableScheduledFuture<?> own ? (RunnableScheduledFuture<V>) own : wrapper;
            }
        };
    }

    @SuppressWarnings("serial")
    private static BlockingQueue<Runnable> sheddingQueue(int capacity) {
        return new ArrayBlockingQueue<>(capacity) {
            @Override
            public boolean offer(Runnable task) {
                while (!super.offer(task)) {
                    shed(this);
                }
                return true;
            }
        };
    }
}
