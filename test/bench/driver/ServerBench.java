/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * The soak's server (Jetty, HikariCP and H2) under its load generator, which always runs on the unpatched JDK.
 * Throughput is measured unthrottled, and latency at a fixed rate. Only one server exists at a time: the checks of
 * an idle one would slow the other.
 */
final class ServerBench {
    private static final List<Variant> SIDES = List.of(Variant.ON, Variant.STOCK, Variant.RECORDING);
    private static final int ROUNDS = 4;
    private static final int WARM_UP_SECONDS = 15;
    private static final int SECONDS = 10;
    private static final int RATE = 2000;
    private static final int LOAD_WARM_UP_SECONDS = 2;
    private static final int SPARE_SECONDS = 600;
    private static final String THROUGHPUT = "requests/s";
    private static final String P99 = "p99_ms";
    private static final String CHECKS = "conclusive checks after the warm-up";

    private final Settings settings;
    private final String classPath = System.getProperty("soak.classpath");
    private final int warmUpSeconds = Settings.number("SERVER_WARMUP", WARM_UP_SECONDS);
    private final int seconds = Settings.number("SERVER_SECONDS", SECONDS);
    private final int rate = Settings.number("SERVER_RATE", RATE);

    private ServerBench(Settings settings) {
        this.settings = settings;
    }

    static void run(Session session, List<Row> rows) throws Exception {
        var bench = new ServerBench(session.settings);
        Samples<Variant> samples = session.compareOnce("server", SIDES, ROUNDS,
                (variant, log) -> () -> bench.measure(variant, log));
        String checks = " (checks per run: %.0f)".formatted(samples.get(Variant.ON, CHECKS).median());
        rows.add(Row.againstStock("Server throughput" + checks, samples, Variant.ON, THROUGHPUT, "requests/s",
                Target.ratioAtLeast(0.99)));
        rows.add(Row.againstStock("Server p99 latency at %,d requests/s".formatted(bench.rate), samples, Variant.ON,
                P99, "ms", Target.ratioAtMost(1.03)));
        rows.add(Row.againstStock("Server throughput", samples, Variant.RECORDING, THROUGHPUT, "requests/s",
                Target.ratioAtLeast(0.9)));
    }

    private Map<String, Double> measure(Variant variant, Path log) throws Exception {
        Path checkLog = Path.of(log + ".checks");
        Path trace = Path.of(log + ".trace");
        List<String> command = java(variant);
        if (variant == Variant.ON) {
            command.add("-Xlog:deadlock:file=\"" + checkLog + "\":timemillis");
        } else if (variant == Variant.RECORDING) {
            command.add("-XX:DeadlockTraceFile=" + trace);
        }
        int lifetime = warmUpSeconds + 2 * seconds + SPARE_SECONDS;
        command.addAll(List.of("soak.BankServer", "--seconds", "" + lifetime));
        try (var server = new Child(command, log, false)) {
            String port = server.await(line -> line.startsWith("port ")).split(" ")[1];
            long warmAt = System.currentTimeMillis() + TimeUnit.SECONDS.toMillis(warmUpSeconds);
            double throughput = load(port, warmUpSeconds, 0, THROUGHPUT, Path.of(log + ".unthrottled"));
            if (variant == Variant.RECORDING) {
                return Map.of(THROUGHPUT, throughput, "trace bytes", (double) Files.size(trace));
            }
            double p99 = load(port, LOAD_WARM_UP_SECONDS, rate, P99, Path.of(log + ".paced"));
            double checks = variant == Variant.ON ? checksSince(warmAt, checkLog) : 0;
            return Map.of(THROUGHPUT, throughput, P99, p99, CHECKS, checks);
        } finally {
            Files.deleteIfExists(trace);
        }
    }

    /** The generator checks every answer, and prints its line of names and figures only if all were right. */
    private double load(String port, int warmUp, int perSecond, String figure, Path log) throws Exception {
        List<String> command = java(Variant.STOCK);
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "soak.Load", "--port", port, "--warmup", "" + warmUp,
                "--seconds", "" + seconds, "--rate", "" + perSecond));
        try (var generator = new Child(command, log, false)) {
            String result = generator.await(Duration.ofSeconds(warmUp + seconds), line -> line.contains(figure));
            List<String> words = List.of(result.split(" "));
            return Double.parseDouble(words.get(words.indexOf(figure) + 1));
        }
    }

    private List<String> java(Variant variant) {
        List<String> command = new ArrayList<>(List.of(variant.java(settings)));
        command.addAll(variant.flags());
        command.addAll(List.of("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch", "-cp", classPath));
        return command;
    }

    private static long checksSince(long epochMillis, Path checkLog) throws IOException {
        return Files.readAllLines(checkLog).stream().filter(line -> line.contains(" Threads: "))
                .filter(line -> Long.parseLong(line.substring(1, line.indexOf("ms]"))) >= epochMillis).count();
    }
}
