/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/**
 * One constructor, lifecycle method or test, run on a {@link TestThread}.
 *
 * <p>Meanwhile the caller waits without a timeout, on a latch that only that thread can reach. So the caller is stuck
 * whenever the test is, and the test instance, which JUnit's frames hold, does not hide a hang on one of its fields.
 * The interrupt status and the context class loader travel to the other thread and back.
 */
final class Call<T> {
    private final CountDownLatch returned = new CountDownLatch(1);
    private ClassLoader loader = Thread.currentThread().getContextClassLoader();
    private Invocation<T> invocation;
    private T result;
    private Throwable failure;

    /** The id of the thread that is inside the invocation, or 0. */
    private long runner;
    private boolean interrupted = Thread.interrupted();

    private Call(Invocation<T> invocation) {
        this.invocation = invocation;
    }

    static <T> T on(Scope scope, Invocation<T> invocation, Watchdog watchdog, Duration patience) throws Throwable {
        Call<T> call = new Call<>(invocation);
        Watch watch = watchdog.watch(scope, scope.thread().start(call));
        call.awaitReturnOrHang(watch);
        List<Stuck> hang = watch.close();
        if (!hang.isEmpty() && hang.get(0).interruptible()) {
            call.unwind(patience);
        }
        return call.finish(hang);
    }

    void run() {
        Thread current = Thread.currentThread();
        synchronized (this) {
            runner = current.getId();
            current.setContextClassLoader(loader);
            if (interrupted) {
                current.interrupt();
            }
        }
        try {
            result = invocation.proceed();
        } catch (Throwable e) {
            failure = e;
        }
        synchronized (this) {
            invocation = null;
            runner = 0;
            loader = current.getContextClassLoader();
            interrupted = Thread.interrupted();
        }
    }

    void signalReturn() {
        returned.countDown();
    }

    /** An interrupt that is not the watchdog's, such as that of {@code @Timeout}, is meant for the test. */
    private void awaitReturnOrHang(Watch watch) {
        while (!watch.hangs()) {
            try {
                returned.await();
                return;
            } catch (InterruptedException e) {
                if (!watch.hangs()) {
                    interrupt();
                }
            }
        }
    }

    private synchronized void interrupt() {
        if (runner == 0) {
            interrupted = true;
        } else {
            Threads.interrupt(runner);
        }
    }

    /** Lets the test run its {@code finally} blocks, and give up its locks, before the next method starts. */
    private void unwind(Duration patience) {
        interrupt();
        try {
            returned.await(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized T finish(List<Stuck> hang) throws Throwable {
        T value = result;
        result = null;
        if (!hang.isEmpty()) {
            throw Watch.errorFor(hang);
        }
        Thread.currentThread().setContextClassLoader(loader);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (failure != null) {
            throw failure;
        }
        return value;
    }
}
