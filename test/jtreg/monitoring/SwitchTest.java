/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Reporting is turned on and off in a running JVM; lines name their JVM, and can go to standard error
 * @library /lib
 * @build standstill.*
 * @run main/timeout=200 SwitchTest
 */

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import com.sun.management.HotSpotDiagnosticMXBean;
import jdk.deadlock.Deadlocks;
import jdk.deadlock.management.DeadlockMXBean;
import standstill.Call;
import standstill.Cases;
import standstill.Evidence;
import standstill.Jvm;
import standstill.Report;

public class SwitchTest {
    public static void main(String[] args) throws Exception {
        Cases.of(SwitchTest.class);
    }

    private static void check(boolean condition, String expectation) {
        if (!condition) {
            throw new AssertionError("expected " + expectation);
        }
    }

    private static void hang(String name) {
        Thread thread = new Thread(() -> new CompletableFuture<>().join(), name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Makes a hang for each line of input. */
    static void serve() throws IOException {
        System.out.println("started " + ManagementFactory.getRuntimeMXBean().getStartTime());
        for (int i = 1; System.in.read() >= 0; i++) {
            hang("lost-" + i);
            System.out.println("made " + i);
        }
    }

    static void testOnByJcmd() throws Exception {
        for (String collector : List.of("-XX:+UseG1GC", "-XX:+UseSerialGC")) {
            try (Jvm jvm = Jvm.plain(Call.of(SwitchTest.class, "serve", collector))) {
                jvm.proceed();
                jvm.awaitOutput("made 1");
                jvm.jcmd("VM.set_flag", "ReportPartialDeadlocks", "true");
                jvm.awaitOutput("\"lost-1\" waits for a CompletableFuture");
                jvm.jcmd("VM.set_flag", "ReportPartialDeadlocks", "true");
                jvm.proceed();
                jvm.awaitOutput("\"lost-2\" waits for a CompletableFuture");
            }
        }
    }

    static void testOffAndOnAgain() throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(SwitchTest.class, "offAndOn", Evidence.LOG_RESTS))) {
            jvm.expectExit(0);
        }
    }

    static void offAndOn() {
        HotSpotDiagnosticMXBean flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        DeadlockMXBean bean = ManagementFactory.getPlatformMXBean(DeadlockMXBean.class);
        hang("before");
        Evidence.own().awaitReport("before", "dead");
        flags.setVMOption("ReportPartialDeadlocks", "false");
        Evidence.awaitRests(2);
        long checks = bean.getCheckCount();
        hang("meanwhile");
        Evidence.awaitRests(10);
        check(!bean.isReporting() && bean.getCheckCount() == checks, "no check");
        flags.setVMOption("ReportPartialDeadlocks", "true");
        Evidence.own().awaitReport("meanwhile", "dead");
        check(bean.isReporting() && Evidence.own().reports("before").size() == 1, "one report each");
    }

    static void testRefusedUnderZgc() throws Exception {
        try (Jvm jvm = Jvm.plain(Call.of(SwitchTest.class, "refused", "-XX:+UseZGC"))) {
            jvm.expectExit(0).expectOutput(2, "cannot report: checks need G1, Parallel or Serial");
        }
    }

    static void refused() {
        HotSpotDiagnosticMXBean flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        for (String flag : List.of("ReportPartialDeadlocks", "RecoverPartialDeadlocks")) {
            try {
                flags.setVMOption(flag, "true");
            } catch (IllegalArgumentException e) {
                System.out.println(e.getMessage());
            }
            check(flags.getVMOption(flag).getValue().equals("false"), "the flag to stay off");
        }
        check(!Deadlocks.isAvailable(), "no checks");
    }

    static void testJsonOnStandardErrorAndDatedFiles() throws Exception {
        Path folder = Files.createTempDirectory(Path.of(""), "dated");
        try (Jvm jvm = Jvm.detecting(Call.of(SwitchTest.class, "serve", "-XX:PartialDeadlockReportFormat=json",
                "-XX:PartialDeadlockReportFile=" + folder.resolve("%t-%%t-%p.jsonl"),
                "-XX:DeadlockTraceFile=" + folder.resolve("%t-%%t-%p.trace")))) {
            jvm.proceed();
            jvm.awaitOutput("\"kind\": \"deadlock\"");
            jvm.expectOutput(0, "Partial deadlock");
            List<String> lines = jvm.output().lines().filter(line -> line.startsWith("{")).toList();
            Report line = Report.parse(lines).get(0).expect("thread.name=lost-1",
                    "host=" + Files.readString(Path.of("/proc/sys/kernel/hostname")).strip());
            jvm.expectOutput(1, "started " + Instant.parse((String) line.get("jvmStart")).toEpochMilli());
            try (Stream<Path> listing = Files.list(folder)) {
                List<Path> files = listing.sorted().toList();
                check(files.size() == 2 && files.stream().allMatch(file -> file.getFileName().toString()
                        .matches("\\d{4}-\\d\\d-\\d\\d_\\d\\d-\\d\\d-\\d\\d-%t-" + jvm.pid() + "\\.\\w+")), "dates");
                check(Evidence.lines(files.get(0)).equals(lines), "the same lines in the file");
            }
        }
    }

    static void testUnknownFormat() throws Exception {
        for (String format : List.of("yaml", "")) {
            try (Jvm jvm = Jvm.plain("-XX:PartialDeadlockReportFormat=" + format, "-version")) {
                jvm.expectExit(1).expectOutput(1, "must be text or json, not \"" + format + '"');
            }
        }
    }
}
