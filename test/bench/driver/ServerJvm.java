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
    static final String CHECKS = "conclusive checks";

    /** A server is stopped for half of the time, and its clock goes on. So this is the default of 5 s. */
    private static final int INTERVAL_MILLIS = 10_000;
    private static final Pattern PAUSE = Pattern.compile(" Pause .* ([\\d.]+)ms");

    private final Path gcLog;
    private final Path trace;
    private final Child server;
    private final Freezer freezer;
    private final Child generator;
    private int linesRead;

    ServerJvm(Settings settings, Variant variant, Path log) throws IOException, InterruptedException {
        gcLog = Path.of(log + ".gc");
        trace = Path.of(log + ".trace");
        List<String> options = new ArrayList<>(switch (variant) {
            case ON -> List.of("-XX:PartialDeadlockInterval=" + INTERVAL_MILLIS);
            case RECORDING -> List.of("-XX:DeadlockTraceFile=" + trace);
            default -> List.of();
        });
        options.add("-Xlog:" + (variant == Variant.ON ? "gc,deadlock" : "gc") + ":file=\"" + gcLog + "\"");
        options.addAll(List.of("soak.BankServer", "--seconds", "" + Duration.ofDays(1).toSeconds()));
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
        double checks = logged.stream().filter(line -> line.contains(" Threads: ")).count();
        String[] figures = freezer.thawedFor(() -> generator.ask("sum", line -> true)).split(" ");
        return Map.of(THROUGHPUT, Double.valueOf(figures[0]), P99, Double.valueOf(figures[1]),
                PAUSED, paused, CHECKS, checks);
    }

    @Override
    public void close() throws IOException {
        generator.close();
        server.close();
        freezer.close();
        Files.deleteIfExists(trace);
    }
}
