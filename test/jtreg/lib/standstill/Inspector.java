/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The proofs of {@code jdeadlock inspect} on the calling JVM, which {@link Jvm#of} has started.
 *
 * @param attached those from its process id
 * @param fromFiles those from the files that this has left
 */
public record Inspector(List<Report> attached, List<Report> fromFiles) {
    static final String TOOL_PROPERTY = "standstill.jdeadlock";

    public static Inspector inspectSelf() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(Path.of(""), "dumps");
        List<Report> attached = run(folder, "--keep", folder.toString(), Long.toString(ProcessHandle.current().pid()));
        List<Path> files;
        try (Stream<Path> all = Files.find(folder, 2, (file, attributes) -> file.getNameCount() > 2)) {
            files = all.sorted().toList();
        }
        List<Report> fromFiles = run(folder, files.stream()
                .map(file -> (file.toString().endsWith(".hprof") ? "" : "--threads=") + file).toArray(String[]::new));
        for (Path file : files) {
            Files.delete(file);
        }
        return new Inspector(attached, fromFiles);
    }

    private static List<Report> run(Path folder, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(System.getProperty(TOOL_PROPERTY), "-J-XX:TieredStopAtLevel=1",
                "inspect", "--format=json"));
        command.addAll(List.of(arguments));
        Path output = Files.createTempFile(folder, "inspection", ".jsonl");
        Process tool = new ProcessBuilder(command).redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT).start();
        if (tool.waitFor() != 0) {
            throw new AssertionError("status " + tool.exitValue() + " from " + command);
        }
        return Report.parse(Files.readAllLines(output)).stream().filter(Report::isProof).toList();
    }

    public Stream<Report> all() {
        return Stream.concat(attached.stream(), fromFiles.stream());
    }
}
