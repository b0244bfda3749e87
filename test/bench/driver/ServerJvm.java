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
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The soak's server (Jetty, HikariCP and H2) with a load generator of its own, which runs on the unpatched JDK. */
final class ServerJvm implements AutoCloseable {
    static final String THROUGHPUT = "requests/s";
    static final String P99 = "p99 ms";
    static final String PAUSED = "ms in pauses";
    static final String CHECKS = "forced checks";
    static final String CPU = "ms of CPU for 1,000 requests";
    static final String DETECTOR = "% of the CPU time";

    private static final Pattern PAUSE = Pattern.compile(" Pause .* ([\\d.]+)ms");

    private final Path gcLog;
    private final Path trace;
    private final Child server;
    private final Freezer freezer;
    private final Child generator;
    private int linesRead;
    private double requestSeconds;
    private long cpuNanos;
    private long detectorNanos;

    ServerJvm(Settings settings, Variant variant, int workers, Path log) throws IOException, InterruptedException {
        gcLog = Path.of(log + ".gc");
        trace = Path.of(log + ".trace");
        List<String> options = new ArrayList<>(variant != Variant.RECORDING ? List.of()
                : List.of("-XX:DeadlockTraceFile=" + trace, "-XX:DeadlockTraceLimit=0"));
        options.add("-Xlog:" + (variant == Variant.ON ? "gc,deadlock" : "gc") + ":file=\"" + gcLog + "\"");
        options.addAll(List.of("soak.BankServer", "--seconds", "" + Duration.ofDays(1).toSeconds(),
                "--workers", "" + workers));
        server = new Child(java(settings, variant, options), log, false);
        String port = server.await(line -> line.startsWith("port ")).split(" ")[1];
        freezer = new Freezer(server, log);
        generator = new Child(java(settings, Variant.STOCK,
                List.of("-XX:TieredStopAtLevel=1", "soak.LoadTurns", "--port", port)), Path.of(log + ".load"), false);
    }

    private static List<String> java(Settings settings, Variant variant, List<String> rest) {
        List<String> command = new ArrayList<>(List.of(variant.java(settings)));
        command.addAll(variant.flags());
        command.addAll(List.of("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch"));
        command.addAll(List.of("-cp", System.getProperty("soak.classpath")));
        command.addAll(rest);
        return command;
    }

    /** Rate 0 is unthrottled. */
    void load(Duration time, int rate) throws Exception {
        requestSeconds += time.toMillis() / 1000.0;
        freezer.thawedFor(() -> {
            generator.send("turn " + time.toMillis() + " " + rate);
            return generator.await(time, line -> true);
        });
    }

    /** The figures for the load since the last call. */
    Map<String, Double> sum() throws Exception {
        List<String> lines = Files.readAllLines(gcLog);
        List<String> logged = lines.subList(linesRead, lines.size());
        linesRead = lines.size();
        double paused = logged.stream().map(PAUSE::matcher).filter(Matcher::find)
                .mapToDouble(pause -> Double.parseDouble(pause.group(1))).sum();
        double checks = logged.stream().filter(line -> line.contains("Forcing a check")).count();
        String[] figures = freezer.thawedFor(() -> generator.ask("sum", line -> true)).split(" ");
        long cpu = server.cpuTime().toNanos() - cpuNanos;
        long detector = server.cpuNanosOf("Deadlock Detect") - detectorNanos;
        cpuNanos += cpu;
        detectorNanos += detector;
        double requests = Double.parseDouble(figures[0]) * requestSeconds;
        requestSeconds = 0;
        return Map.of(THROUGHPUT, Double.valueOf(figures[0]), P99, Double.valueOf(figures[1]), PAUSED, paused,
                CHECKS, checks, CPU, cpu / requests / 1000, DETECTOR, 100.0 * detector / cpu);
    }

    @Override
    public void close() throws IOException {
        generator.close();
        server.close();
        freezer.close();
        Files.deleteIfExists(trace);
    }
}
