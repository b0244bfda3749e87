/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.CompilerHints;
import programs.JmhTurns;

/**
 * The JMH benchmarks of test/jmh. A shared machine changes its speed from one second to the next, so the variants' JVMs
 * live side by side, and take turns at short iterations.
 */
final class MicroBench implements Subject {
    static final String TIME = "ns per operation";
    static final List<String> HEAP = List.of("-Xms64m", "-Xmx64m", "-XX:+AlwaysPreTouch");

    private static final int ROUNDS = 8;
    private static final int ITERATIONS = 24;
    private static final int ITERATION_MILLIS = 20;

    private final Child jvm;
    private final Freezer freezer;

    private MicroBench(Settings settings, Variant variant, String name, Path log) throws IOException {
        List<String> command = new ArrayList<>(List.of(variant.java(settings), "-Djmh.ignoreLock=true"));
        command.addAll(variant.flags());
        command.addAll(HEAP);
        CompilerHints.addCompilerHints(command);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), JmhTurns.class.getName(), "micro." + name,
                "" + Settings.number("ITERATION_MS", ITERATION_MILLIS)));
        jvm = new Child(command, log, false);
        freezer = new Freezer(jvm, log);
    }

    static void run(Session session, List<Row> rows, String className, String... methods) throws Exception {
        for (String method : methods) {
            String name = className + "." + method;
            Samples<Variant> samples = compare(session, name, Variant.ALL);
            rows.add(Row.againstStock(name, samples, Variant.OFF, TIME, "ns", Target.FLAGS_OFF));
            rows.add(Row.againstStock(name, samples, Variant.ON, TIME, "ns", Target.FLAG_ON));
        }
    }

    static Samples<Variant> compare(Session session, String name, List<Variant> sides) throws Exception {
        return session.compare(name, sides, ROUNDS, ITERATIONS,
                (variant, log) -> new MicroBench(session.settings, variant, name, log));
    }

    @Override
    public void warmUp() throws Exception {
        freezer.thawedFor(() -> jvm.await(JmhTurns.READY::equals));
    }

    @Override
    public Map<String, Double> measure() throws Exception {
        String reply = freezer.thawedFor(() -> jvm.ask("", line -> line.startsWith(JmhTurns.TIME)));
        return Map.of(TIME, Double.parseDouble(reply.substring(JmhTurns.TIME.length())));
    }

    @Override
    public void close() {
        jvm.close();
        freezer.close();
    }
}
