/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.deadlock.delivery.Suppressions;
import jdk.internal.deadlock.report.JsonReport;
import jdk.jdeadlock.attach.Dumper;
import jdk.jdeadlock.dump.DamagedDumpException;
import jdk.jdeadlock.dump.HeapReader;
import jdk.jdeadlock.dump.ThreadDump;
import jdk.jdeadlock.dump.ThreadDumpReader;
import jdk.jdeadlock.inspect.Inspection;
import jdk.jdeadlock.inspect.Observation;
import jdk.jdeadlock.inspect.Result;
import jdk.jdeadlock.merge.Merger;
import jdk.jdeadlock.merge.Summary;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.Findings;
import jdk.jdeadlock.read.Source;
import jdk.jdeadlock.render.Format;
import jdk.jdeadlock.util.Progress;

/** {@code jdeadlock inspect}. */
final class InspectCommand implements Command {
    private static final int DEFAULT_LIMIT = 20;

    @Override
    public String name() {
        return "inspect";
    }

    @Override
    public String help() {
        return """
                Usage: jdeadlock inspect [--format text|json|html|dot] [OPTION...] PID
                       jdeadlock inspect [--format text|json|html|dot] [OPTION...] FILE [--threads DUMP]
                Finds the stuck threads of any HotSpot JVM, from a heap dump. Given a PID, it takes
                the dumps itself, and the JVM pauses meanwhile. FILE is in the HPROF format, and may
                be gzipped; - is standard input.
                  --threads DUMP       A thread dump of the same JVM, for the owners of monitors:
                                       from jstack, Thread.print or Thread.dump_to_file; may be repeated
                  --keep FOLDER        Write the dumps of PID into FOLDER, and do not delete them
                  --format text        For a terminal; the default
                  --format json        A line for each thread, as in a report file
                  --format html        One self-contained page, with the wait-for graphs
                  --format dot         The wait-for graphs, for Graphviz
                  --suppressions FILE  Leave out the threads that match a rule in FILE
                  --limit N            In html and dot, show the N largest causes; %s by default
                Exit status: 0 if the report was written, with or without stuck threads;
                2 for a bad argument, file or process; 3 if it could not be finished or written.
                """.formatted(DEFAULT_LIMIT);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws BadInputException {
        String format = arguments.choice("--format", List.of("text", "json", "html", "dot"), label -> label, "text");
        int limit = arguments.positive("--limit", DEFAULT_LIMIT);
        Suppressions suppressions = arguments.suppressions(terminal);
        List<String> threads = arguments.takeAll("--threads");
        String keep = arguments.take("--keep");
        List<String> names = arguments.operands();
        if (names.size() != 1) {
            throw Arguments.misuse(names.isEmpty() ? "no process or heap dump given"
                    : "one process or heap dump at a time, not " + names.size());
        }
        String name = names.get(0);
        Progress progress = new Progress(terminal::complain);
        Result result;
        try {
            Dumper.Dumps dumps = name.matches("[0-9]{1,9}") ? take(name, threads, keep, progress, terminal)
                    : read(name, threads, keep, progress);
            result = Inspection.run(dumps.heap(), dumps.observation(), suppressions, progress);
        } catch (DamagedDumpException e) {
            throw new BadInputException(name + ": " + e.getMessage());
        }
        write(result, format, name, limit, terminal);
        return Main.OK;
    }

    private static Dumper.Dumps take(String pid, List<String> threads, String keep, Progress progress,
            Terminal terminal) throws BadInputException {
        if (!threads.isEmpty()) {
            throw Arguments.misuse("--threads goes with a file; for the file " + pid + ", write ./" + pid);
        }
        return new Dumper(Long.parseLong(pid), progress, terminal::complain)
                .take(keep == null ? null : Source.path(keep));
    }

    private static Dumper.Dumps read(String file, List<String> threads, String keep, Progress progress)
            throws BadInputException {
        if (keep != null) {
            throw Arguments.misuse("--keep goes with a process id; a file is never deleted");
        }
        Source source = new Source(file);
        List<ThreadDump> threadDumps = new ArrayList<>();
        for (String name : threads) {
            threadDumps.add(ThreadDumpReader.read(new Source(name)));
        }
        return new Dumper.Dumps(HeapReader.read(source, progress), Observation.of(threadDumps));
    }

    private static void write(Result result, String format, String name, int limit, Terminal terminal)
            throws BadInputException {
        if (format.equals("text")) {
            terminal.print(result.text());
            return;
        } else if (format.equals("json")) {
            result.findings().forEach(finding -> terminal.print(JsonReport.line(finding)));
        } else {
            Findings findings = new Findings.Listed(name, result.findings(), result.remarks());
            Summary summary = Merger.merge(List.of(findings), limit);
            terminal.print((format.equals("html") ? Format.HTML : Format.DOT).render(summary));
        }
        result.remarks().forEach(terminal::complain);
    }
}
