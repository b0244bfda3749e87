/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary The summary as JSON, and SARIF that is valid by its schema
 * @library /lib /test-jars/java-sarif.jar
 * @build standstill.*
 * @run main/timeout=200 ForProgramsTest
 */

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import standstill.Cases;
import standstill.Report;
import standstill.Run;

public class ForProgramsTest {
    private static final Path TRACE = Path.of(System.getProperty("test.src"), "../predict/tool/bank.trace");

    public static void main(String[] args) throws Exception {
        try (var schema = ForProgramsTest.class.getResourceAsStream("/schema/sarif-schema-2.1.0.json")) {
            Files.write(Path.of("schema.json"), schema.readAllBytes());
        }
        Cases.of(ForProgramsTest.class);
    }

    private static Report parse(Run run) {
        run.check(run.out().lines().count() == 1, "one line");
        return Report.parse(List.of(run.out().strip())).get(0);
    }

    private static List<Report> objects(Report parent, String path) {
        return ((List<?>) parent.get(path)).stream().map(object -> new Report((Map<?, ?>) object)).toList();
    }

    private static boolean isValid(String sarif) throws Exception {
        Files.writeString(Path.of("log.sarif"), sarif);
        return Run.inShell("PYTHONUTF8=1 /usr/bin/python3 -m jsonschema -i log.sarif schema.json").status() == 0;
    }

    private static List<Report> results(Run run) throws Exception {
        run.check(isValid(run.out()), "valid SARIF");
        return objects(objects(parse(run), "runs").get(0), "results");
    }

    private static Path scene() throws IOException {
        return Line.file("scene", new Line("[a](b) {0} \\\\", 2, "hang"), new Line("victim", 3, "call").waitsFor(2),
                new Line("victim", 4, "call").waitsFor(2), new Line("slow", 5, "poll").verdict("suspect"));
    }

    static void testJson() throws Exception {
        Report summary = parse(Run.report("--format", "json", scene())).expect("schema=1", "kind=summary", "dead=3",
                "stranded=0", "proofs.threads=3", "proofs.causeCount=1", "hints.threads=1", "warnings=[]");
        Report cause = objects(summary, "proofs.causes").get(0).expect("threads=3", "frame=App.hang(App.java:7)");
        objects(cause, "culprits").get(0).expect("threads=1", "first.thread.name=[a](b) {0} \\");
        objects(cause, "victims").get(0).expect("threads=2", "first.thread.name=victim");
        parse(Run.report("--format", "json", Line.file("empty"))).expect("proofs.threads=0", "proofs.causes=[]");
    }

    static void testSarifOfReports() throws Exception {
        Run run = Run.report("--format", "sarif", scene());
        List<Report> results = results(run);
        run.check(results.size() == 2, "two results");
        run.check(!isValid(run.out().replace("\"error\"", "\"fatal\"")), "a validator that can fail");
        results.get(1).expect("level=warning");
        objects(results.get(0).expect("level=error", "ruleId=deadlock/unreachable"), "locations").get(0)
                .expect("physicalLocation.artifactLocation.uri=App.java", "physicalLocation.region.startLine=7");
        run.check(results.get(0).get("message.text").toString().startsWith("\"\\[a\\](b) {{0}} \\\\\" "), "text");
        run.check(!results(Run.report("--format", "sarif", Line.SAMPLE)).isEmpty(), "results");
        run.check(results(Run.report("--format", "sarif", Line.file("empty"))).isEmpty(), "no results");
    }

    static void testSarifOfPredictions() throws Exception {
        Run run = Run.predict(1, "--format", "sarif", TRACE);
        Report first = results(run).get(0).expect("level=warning", "ruleId=prediction/witnessed");
        run.check(first.get("message.text").toString().startsWith("A prediction, not a proof")
                && objects(first, "stacks").size() > 1, "a stack for each party");
    }
}
