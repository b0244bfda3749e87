/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A server's limiter is dismissed without a search, in a heap that could not hold the trace
 * @library /predict/lib
 * @modules jdk.jdeadlock/jdk.jdeadlock.predict jdk.jdeadlock/jdk.jdeadlock.predict.permits
 *          jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 * @run main/othervm -Xmx64m LimiterTest
 */

import static traces.Checker.require;

import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Names;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;

public class LimiterTest {
    private static final int REQUESTS = Integer.getInteger("requests", 100_000);
    private static final long LIMITER = 1;
    private static final long LOG = 1;
    private static final long POOL = 0;

    /** Makes its events up at each replay. Request r has the units 2r + 1 and 2r + 2. */
    private static final class Server implements Trace {
        private final ObjIntConsumer<EventSink> request;
        private int replays;

        Server(ObjIntConsumer<EventSink> request) {
            this.request = request;
        }

        @Override
        public void replay(EventSink sink) {
            replays++;
            sink.accept(Op.NEW_PERMITS, 0, LIMITER, 8, 0);
            for (int i = 0; i < REQUESTS; i++) {
                request.accept(sink, 2 * i + 1);
            }
        }

        @Override
        public List<StackTraceElement> stack(int site) {
            return List.of();
        }

        @Override
        public Names names(Set<Integer> units, Set<Long> objects) {
            throw new AssertionError("the analysis needs no names");
        }

        @Override
        public List<String> gaps() {
            return List.of();
        }
    }

    public static void main(String[] args) {
        int replays = dismiss("no permit is taken", (sink, unit) -> task(sink, 0, unit, () -> log(sink, unit)));
        require(replays == 1, "one replay, not " + replays);
        replays = dismiss("a permit around logging",
                (sink, unit) -> task(sink, 0, unit, () -> limited(sink, unit, () -> log(sink, unit))));
        require(replays == 2, "two replays, not " + replays);
        dismiss("a permit around a subtask, after a warm-up", (sink, unit) -> {
            limited(sink, 0, () -> { });
            task(sink, 0, unit, () -> limited(sink, unit, () -> {
                sink.accept(Op.ACQUIRE, unit, LOG + unit, 0, 0);
                task(sink, unit, unit + 1, () -> log(sink, unit + 1));
                sink.accept(Op.RELEASE, unit, LOG + unit, 0, 0);
                sink.accept(Op.AWAIT, unit, future(unit + 1), 0, 0);
            }));
        });
        dismiss("the submitter takes, the task gives", (sink, unit) -> {
            sink.accept(Op.TAKE_PERMITS, 0, LIMITER, 1, 0);
            task(sink, 0, unit, () -> sink.accept(Op.GIVE_PERMITS, unit, LIMITER, 1, 0));
        });
        dismiss("one stage takes, the next gives, and each chain is joined", (sink, unit) -> {
            task(sink, 0, unit, () -> sink.accept(Op.TAKE_PERMITS, unit, LIMITER, 1, 0));
            task(sink, 0, unit + 1, () -> {
                sink.accept(Op.AWAIT, unit + 1, future(unit), 0, 0);
                sink.accept(Op.GIVE_PERMITS, unit + 1, LIMITER, 1, 0);
            });
            sink.accept(Op.AWAIT, 0, future(unit + 1), 0, 0);
        });
        dismiss("a few threads, and a lock per request", (sink, unit) -> limited(sink, unit % 20, () -> {
            sink.accept(Op.ACQUIRE, unit % 20, LOG + unit, 0, 0);
            sink.accept(Op.SIGNAL, unit % 20, future(unit), 0, 0);
            sink.accept(Op.RELEASE, unit % 20, LOG + unit, 0, 0);
        }));
    }

    private static int dismiss(String name, ObjIntConsumer<EventSink> request) {
        var server = new Server(request);
        Cases.decide(name, server, 0);
        return server.replays;
    }

    private static void task(EventSink sink, int submitter, int unit, Runnable body) {
        sink.accept(Op.SIGNAL, submitter, 2L * unit, 0, 0);
        sink.accept(Op.AWAIT, unit, 2L * unit, 0, 0);
        body.run();
        sink.accept(Op.SIGNAL, unit, future(unit), 0, 0);
        sink.accept(Op.SIGNAL, unit, POOL, 0, 0);
    }

    private static long future(int unit) {
        return 2L * unit + 1;
    }

    private static void limited(EventSink sink, int unit, Runnable body) {
        sink.accept(Op.TAKE_PERMITS, unit, LIMITER, 1, 0);
        body.run();
        sink.accept(Op.GIVE_PERMITS, unit, LIMITER, 1, 0);
    }

    private static void log(EventSink sink, int unit) {
        sink.accept(Op.ACQUIRE, unit, LOG, 0, 0);
        sink.accept(Op.RELEASE, unit, LOG, 0, 0);
    }
}
