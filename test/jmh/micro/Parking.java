/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package micro;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** {@code LockSupport.park}, directly and under a queue. */
@State(Scope.Thread)
public class Parking {
    /** The park returns at once, so nothing hides what is added to it. */
    @Benchmark
    public void withPermit() {
        LockSupport.unpark(Thread.currentThread());
        LockSupport.park(this);
    }

    /** One round trip between two threads. */
    @Benchmark
    public void pingPong(Rally rally) {
        rally.ask();
    }

    /** One element there and back, through two queues that park without spinning. */
    @Benchmark
    public Object queueHandOff(Queues queues) throws InterruptedException {
        queues.requests.put(this);
        return queues.replies.take();
    }

    @State(Scope.Thread)
    public static class Rally {
        private volatile Thread asker;
        private Partner partner;

        @Setup
        public void start() {
            partner = new Partner(this::answer);
        }

        @TearDown
        public void stop() throws InterruptedException {
            partner.stop();
        }

        void ask() {
            asker = Thread.currentThread();
            LockSupport.unpark(partner.thread);
            while (asker != null) {
                LockSupport.park(this);
            }
        }

        private void answer() {
            Thread waiting = asker;
            if (waiting == null) {
                LockSupport.park(this);
            } else {
                asker = null;
                LockSupport.unpark(waiting);
            }
        }
    }

    @State(Scope.Thread)
    public static class Queues {
        final BlockingQueue<Object> requests = new ArrayBlockingQueue<>(1);
        final BlockingQueue<Object> replies = new ArrayBlockingQueue<>(1);
        private Partner partner;

        @Setup
        public void start() {
            partner = new Partner(() -> replies.put(requests.take()));
        }

        @TearDown
        public void stop() throws InterruptedException {
            partner.stop();
        }
    }
}
