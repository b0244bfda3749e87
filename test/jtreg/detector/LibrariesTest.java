/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Hangs inside released libraries, two of them from public bug reports
 * @library /test-jars/guava.jar /test-jars/log4j.jar /test-jars/commons-pool2.jar /test-jars/reactor-core.jar
 *          /test-jars/reactive-streams.jar /test-jars/netty-common.jar
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* LibrariesTest
 * @run driver standstill.Launch scenes.Play LibrariesTest
 * @run driver standstill.Launch -XX:+UseSerialGC scenes.Play LibrariesTest
 */

import static scenes.Threads.waiting;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.netty.util.concurrent.DefaultEventExecutor;
import io.netty.util.concurrent.Promise;
import java.util.concurrent.TimeUnit;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;
import org.apache.log4j.AsyncAppender;
import org.apache.log4j.ConsoleAppender;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.spi.LoggingEvent;
import reactor.core.publisher.Mono;
import scenes.Fate;
import scenes.Scene;

public class LibrariesTest {
    /** In Guava 22, a computeIfAbsent that throws leaves an entry that is loading for ever. */
    public static void guavaCacheAfterFailedCompute(Scene s) {
        Cache<String, String> cache = CacheBuilder.newBuilder().build();
        s.dead("caller", () -> {
            try {
                cache.asMap().computeIfAbsent("key", key -> {
                    throw new IllegalArgumentException();
                });
            } catch (IllegalArgumentException expected) {
                cache.asMap().computeIfAbsent("key", key -> "second try");
            }
        });
    }

    /** In Log4j 1.2.13, an exception ends the dispatcher, and callers wait for room in its buffer. */
    public static void log4jDispatcherDied(Scene s) {
        AsyncAppender async = new AsyncAppender();
        Thread caller = s.cast(Fate.DEAD, new Thread(() -> {
            while (true) {
                async.append(new LoggingEvent("x", Logger.getRootLogger(), Level.INFO, "line", null));
            }
        }, "caller"), "wait.kind=wait");
        async.addAppender(new ConsoleAppender() {
            @Override
            public void doAppend(LoggingEvent event) {
                waiting(caller);
                Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> System.out.println(e));
                throw new IllegalStateException("the appender's failure is part of the test");
            }
        });
        caller.start();
    }

    public static void commonsPoolObjectNeverReturned(Scene s) throws Exception {
        GenericObjectPool<Object> pool = poolOfOne();
        pool.borrowObject();
        s.dead("borrower", pool::borrowObject);
    }

    public static void commonsPoolObjectReturnedLate(Scene s) throws Exception {
        GenericObjectPool<Object> pool = poolOfOne();
        Object borrowed = pool.borrowObject();
        s.wakes("borrower", pool::borrowObject);
        s.later(() -> pool.returnObject(borrowed));
    }

    private static GenericObjectPool<Object> poolOfOne() {
        GenericObjectPoolConfig<Object> config = new GenericObjectPoolConfig<>();
        config.setMaxTotal(1);
        config.setJmxEnabled(false);
        return new GenericObjectPool<>(new BasePooledObjectFactory<>() {
            @Override
            public Object create() {
                return new Object();
            }

            @Override
            public PooledObject<Object> wrap(Object value) {
                return new DefaultPooledObject<>(value);
            }
        }, config);
    }

    public static void reactorSinkNeverSignalled(Scene s) {
        s.dead("caller", Mono.<String>create(sink -> { }).map(String::length)::block);
    }

    public static void reactorSinkSignalledLate(Scene s) {
        s.wakes("caller", Mono.<String>create(sink -> s.later(() -> sink.success("x"))).map(String::length)::block);
    }

    public static void nettyPromiseDropped(Scene s) {
        DefaultEventExecutor loop = new DefaultEventExecutor();
        s.dead("caller", loop.newPromise()::sync);
        loop.shutdownGracefully(0, 0, TimeUnit.SECONDS);
    }

    public static void nettyPromiseCompletedByEventLoop(Scene s) {
        DefaultEventExecutor loop = new DefaultEventExecutor();
        Promise<Integer> promise = loop.newPromise();
        s.wakes("caller", promise::sync);
        loop.scheduleWithFixedDelay(() -> {
            if (s.isReleased()) {
                promise.trySuccess(1);
            }
        }, 0, 50, TimeUnit.MILLISECONDS);
    }
}
