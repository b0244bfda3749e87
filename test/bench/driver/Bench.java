/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import programs.Shape;

/**
 * Runs groups of benchmarks, and prints one table. The arguments are the patched JDK, the unpatched JDK, the output
 * folder, and the groups if not the usual. The exit status is 1 if a group could not be measured, and 2 for bad input.
 */
public final class Bench {
    private interface Group {
        void run(Session session, List<Row> rows) throws Exception;
    }

    private static final String LEGEND = """

            The baseline is the unpatched JDK unless the row says otherwise. Values are medians over the rounds. A
            round's change is the median over its pairs of samples. The table has the mean over the rounds (geometric,
            for a ratio), with Student's 95% interval. A target is met or missed when the whole interval is on one side
            of it, and undecided when the interval spans it.
            """;

    /** The other groups are for those who change what they measure. */
    private static final List<String> USUAL = List.of("startup", "marking", "dead", "pauses", "safepoint", "memory",
            "report", "hints", "server", "recording", "predict", "inspect");

    private Bench() {
    }

    private static Map<String, Group> groups() {
        Map<String, Group> groups = new LinkedHashMap<>();
        groups.put("monitors",
                (s, rows) -> MicroBench.run(s, rows, "Monitors", "uncontended", "contended", "waitNotify"));
        groups.put("parking",
                (s, rows) -> MicroBench.run(s, rows, "Parking", "withPermit", "pingPong", "queueHandOff"));
        groups.put("creation", (s, rows) -> MicroBench.run(s, rows, "Creation", "allocation", "threadStart"));
        groups.put("exceptions", ExceptionBench::run);
        groups.put("startup", StartupBench::run);
        groups.put("marking", MarkingBench::run);
        groups.put("soft", (s, rows) -> CycleBench.heldOnly(s, rows, Shape.SOFT, "softly"));
        groups.put("weak", (s, rows) -> CycleBench.heldOnly(s, rows, Shape.WEAK, "weakly"));
        groups.put("dead", (s, rows) -> CycleBench.heldOnly(s, rows, Shape.DEAD, "from a dead thread"));
        groups.put("pauses", CycleBench::pauses);
        groups.put("scaling", ScalingBench::run);
        groups.put("crowds", CrowdBench::run);
        groups.put("safepoint", SafepointBench::run);
        groups.put("memory", MemoryBench::run);
        groups.put("report", ReportBench::run);
        groups.put("budget", ReportBench::budget);
        groups.put("hints", ServerBench::hints);
        groups.put("server", ServerBench::detecting);
        groups.put("recording", ServerBench::recording);
        groups.put("predict", PredictBench::run);
        groups.put("inspect", InspectBench::run);
        return groups;
    }

    public static void main(String[] args) throws IOException {
        Locale.setDefault(Locale.ROOT);
        Runtime.getRuntime().addShutdownHook(
                new Thread(() -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
        Map<String, Group> groups = groups();
        List<String> names = args.length > 3 ? List.of(args).subList(3, args.length) : USUAL;
        for (String name : names) {
            if (!groups.containsKey(name)) {
                System.err.println("error: there is no group '" + name + "'; choose from " + groups.keySet());
                System.exit(2);
            }
        }

        var session = new Session(Settings.read(args[0], args[1], args[2]));
        Path results = session.settings.output().resolve("results.md");
        String heading = heading(session.settings);
        List<Row> rows = new ArrayList<>();
        int status = 0;
        for (String name : names) {
            System.err.println("==> " + name);
            long start = System.nanoTime();
            int first = rows.size();
            try {
                groups.get(name).run(session, rows);
            } catch (Exception e) {
                rows.add(Row.failed(name, e));
                status = 1;
            }
            System.err.printf("%s==> %s took %.0f s%n", markdown(rows.subList(first, rows.size())), name,
                    (System.nanoTime() - start) / 1e9);
            Files.writeString(results, heading + Row.HEADER + markdown(rows) + LEGEND);
        }
        System.out.print(Files.readString(results));
        System.exit(status);
    }

    private static String markdown(List<Row> rows) {
        return rows.stream().map(Row::markdown).collect(Collectors.joining());
    }

    private static String heading(Settings settings) throws IOException {
        var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        return "%s against %s.%n%d CPUs (%s), %.0f GiB, load average %.2f at the start.%n%n".formatted(
                version(settings, Variant.OFF), version(settings, Variant.STOCK), system.getAvailableProcessors(),
                processor(), system.getTotalMemorySize() / (double) (1 << 30), system.getSystemLoadAverage());
    }

    private static String version(Settings settings, Variant variant) throws IOException {
        try (var output = new ProcessBuilder(variant.java(settings), "--full-version").start().inputReader()) {
            return output.readLine();
        }
    }

    private static String processor() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        List<String> lines = Files.exists(info) ? Files.readAllLines(info) : List.of();
        return lines.stream().filter(line -> line.startsWith("model name")).findFirst()
                .map(line -> line.substring(line.indexOf(':') + 1).strip()).orElse(System.getProperty("os.arch"));
    }
}
