/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package soak;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/**
 * Jetty, HikariCP and H2 on a free loopback port, for any JDK 17. Prints {@code port N} when it is ready, and
 * serves until {@code /stop} is requested or its time is up. Every answer is one number.
 */
public final class BankServer extends Handler.Abstract {
    static final int THREADS = 64;

    private final CountDownLatch stopRequested = new CountDownLatch(1);
    private final ThreadPoolExecutor workers;
    /** Most servers have a pool with nothing to do. */
    private final ThreadPoolExecutor idle = (ThreadPoolExecutor) Executors.newFixedThreadPool(16);
    private final SlowWork slowWork = new SlowWork();
    private final Faults faults = new Faults();
    private final Bank bank;

    private BankServer(Bank bank, int workerCount) {
        this.bank = bank;
        workers = (ThreadPoolExecutor) Executors.newFixedThreadPool(workerCount);
        workers.prestartAllCoreThreads();
        idle.prestartAllCoreThreads();
    }

    public static void main(String[] args) throws Exception {
        Options options = new Options("BankServer [--seconds 600] [--workers 4]", args);
        int seconds = options.positive("--seconds", 600, 1_000_000);
        Server jetty = new Server(new QueuedThreadPool(THREADS, 8));
        ServerConnector connector = new ServerConnector(jetty, 1, 1);
        connector.setHost("127.0.0.1");
        connector.setIdleTimeout(TimeUnit.SECONDS.toMillis(seconds));
        jetty.addConnector(connector);
        try (Bank bank = new Bank()) {
            BankServer handler = new BankServer(bank, options.positive("--workers", 4, 10_000));
            jetty.setHandler(handler);
            jetty.start();
            System.out.println("port " + connector.getLocalPort());
            handler.stopRequested.await(seconds, TimeUnit.SECONDS);
            jetty.stop();
            handler.faults.close();
            handler.slowWork.close();
            handler.workers.shutdown();
            handler.idle.shutdown();
        }
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        String[] path = Request.getPathInContext(request).substring(1).split("/");
        boolean isStop = path[0].equals("stop");
        Content.Sink.write(response, true, StandardCharsets.US_ASCII.encode(isStop ? "0" : "" + answer(path)));
        callback.succeeded();
        if (isStop) {
            stopRequested.countDown();
        }
        return true;
    }

    private long answer(String[] path) throws Exception {
        return switch (path[0]) {
            case "balance" -> bank.balance(number(path, 1));
            case "transfer" -> bank.transfer(number(path, 1), number(path, 2), number(path, 3));
            case "pooled-balance" -> workers.submit(() -> bank.balance(number(path, 1))).get();
            case "total" -> bank.total();
            case "slow-square" -> slowWork.square(number(path, 1));
            case "lose-future" -> faults.loseFuture(workers);
            case "join-lost-future" -> faults.joinLostFuture();
            case "threads" -> ManagementFactory.getThreadMXBean().getThreadCount();
            case "live-bytes" -> liveBytes();
            case "leave-reply" -> faults.leaveReply();
            case "starve-pool" -> faults.starvePool();
            default -> throw new IllegalArgumentException("no such request: " + path[0]);
        };
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream().filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed()).sum();
    }

    private static int number(String[] path, int index) {
        return Integer.parseInt(path[index]);
    }
}
