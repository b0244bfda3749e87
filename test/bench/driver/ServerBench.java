/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import static driver.ServerJvm.CHECKS;
import static driver.ServerJvm.CPU;
import static driver.ServerJvm.DETECTOR;
import static driver.ServerJvm.P99;
import static driver.ServerJvm.THROUGHPUT;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Two servers that take turns under load. A figure covers all the turns of a round, because the cost of a check falls
 * into few of them. Throughput is measured unthrottled, and latency at a fixed rate.
 */
final class ServerBench {
    private static final int ROUNDS = 4;
    private static final int WARM_UP_SECONDS = 12;
    private static final int SECONDS = 8;
    private static final int HINT_SECONDS = 45;
    private static final int RATE = 2000;
    private static final int UNTHROTTLED = 0;
    private static final Duration TURN = Duration.ofMillis(250);

    private ServerBench() {
    }

    static void detecting(Session session, List<Row> rows) throws Exception {
        int rate = Settings.number("SERVER_RATE", RATE);
        Map<Integer, Samples<Variant>> samples = compare(session, "server", Variant.ON, List.of(UNTHROTTLED, rate));
        Samples<Variant> full = samples.get(UNTHROTTLED);
        Samples<Variant> paced = samples.get(rate);
        String atRate = " at %,d requests/s".formatted(rate);
        rows.add(Row.againstStock("Server throughput", full, Variant.ON, THROUGHPUT, THROUGHPUT,
                Target.ratioAtLeast(0.995)));
        rows.add(Row.againstStock("Server CPU time for 1,000 requests", full, Variant.ON, CPU, "ms", Target.ANY_RATIO));
        rows.add(Row.againstStock("Server p99 latency" + atRate, paced, Variant.ON, P99, "ms",
                Target.ratioAtMost(1.02)));
        rows.add(Row.worst("Forced checks under full load", full.get(Variant.ON, CHECKS), "checks", 0));
    }

    /** The workers take their tasks in turn, so the more there are, the longer each waits. */
    static void hints(Session session, List<Row> rows) throws Exception {
        Duration time = Duration.ofSeconds(Settings.number("HINT_SECONDS", HINT_SECONDS));
        int rate = Settings.number("SERVER_RATE", RATE);
        for (int workers : List.of(200, 2000)) {
            try (var jvm = new ServerJvm(session.settings, Variant.ON, workers, session.log("hints", workers, 1))) {
                jvm.load(Duration.ofSeconds(Settings.number("SERVER_WARMUP", WARM_UP_SECONDS)), rate);
                jvm.sum();
                jvm.load(time, rate);
                Map<String, Double> figures = jvm.sum();
                session.keep(new Samples<>(), "hints", workers, 1, figures);
                String load = " in %d s, %,d workers, %,d requests/s".formatted(time.toSeconds(), workers, rate);
                rows.add(Row.worst("The detector thread" + load, Series.of(List.of(figures.get(DETECTOR))),
                        DETECTOR, 0.5));
                rows.add(Row.worst("Forced checks" + load, Series.of(List.of(figures.get(CHECKS))), "checks", 0));
            }
        }
    }

    static void recording(Session session, List<Row> rows) throws Exception {
        Samples<Variant> full = compare(session, "recording", Variant.RECORDING, List.of(UNTHROTTLED)).get(UNTHROTTLED);
        rows.add(Row.againstStock("Server throughput", full, Variant.RECORDING, THROUGHPUT, THROUGHPUT,
                Target.ratioAtLeast(0.95)));
    }

    private static Duration measured() {
        return Duration.ofSeconds(Settings.number("SERVER_SECONDS", SECONDS));
    }

    private static Map<Integer, Samples<Variant>> compare(Session session, String name, Variant variant,
                                                          List<Integer> rates) throws Exception {
        Map<Integer, Samples<Variant>> samples = new LinkedHashMap<>();
        rates.forEach(rate -> samples.put(rate, new Samples<>()));
        Session.Launcher<Variant, ServerJvm> launcher = (side, log) -> new ServerJvm(session.settings, side, 4, log);
        session.eachRound(name, List.of(Variant.STOCK, variant), ROUNDS, launcher, (round, jvms) -> {
            List<ServerJvm> servers = List.copyOf(jvms.values());
            takeTurns(servers, Duration.ofSeconds(Settings.number("SERVER_WARMUP", WARM_UP_SECONDS)), UNTHROTTLED);
            for (int rate : rates) {
                var figures = takeTurns(servers, measured(), rate).iterator();
                for (Variant side : jvms.keySet()) {
                    session.keep(samples.get(rate), name + "-" + rate, side, round, figures.next());
                }
            }
        });
        return samples;
    }

    private static List<Map<String, Double>> takeTurns(List<ServerJvm> servers, Duration each, int rate)
            throws Exception {
        for (long turn = 0; turn < each.dividedBy(TURN); turn++) {
            for (ServerJvm server : servers) {
                server.load(TURN, rate);
            }
        }
        return List.of(servers.get(0).sum(), servers.get(1).sum());
    }
}
