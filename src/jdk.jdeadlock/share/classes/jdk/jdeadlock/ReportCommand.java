/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock;

import java.util.ArrayList;
import java.util.List;
import jdk.jdeadlock.merge.Merger;
import jdk.jdeadlock.merge.Summary;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.Findings;
import jdk.jdeadlock.read.ReportReader;
import jdk.jdeadlock.render.Format;

/** {@code jdeadlock report}. */
final class ReportCommand implements Command {
    private static final int DEFAULT_LIMIT = 20;
    private static final int LIMIT_FOR_PROGRAMS = 1000;

    @Override
    public String name() {
        return "report";
    }

    @Override
    public String help() {
        return """
                Usage: jdeadlock report [--format text|html|dot|json|sarif] [OPTION...] FILE...
                Merges the files that -XX:PartialDeadlockReportFile wrote, logs with such lines in
                them, or the output of jcmd Thread.deadlocks -format=json, groups their threads by
                cause, and prints the result. A FILE may be gzipped; - is standard input.
                  --format text     For a terminal; the default
                  --format html     One self-contained page, with the wait-for graphs
                  --format dot      The wait-for graphs, for Graphviz
                  --format json     One object, for scripts
                  --format sarif    For code scanning
                  --limit N         Show the N largest causes and the N largest hints, and in each
                                    N stacks of causes and N of victims; %s by default, and %s
                                    for json and sarif
                  --fail-on-stuck   Exit with status 1 if a thread is proven stuck
                Exit status: 0 if the report was written, with or without stuck threads, but for
                --fail-on-stuck; 2 for a bad argument or file, or a check that failed; 3 if it
                could not be finished or written.
                """.formatted(DEFAULT_LIMIT, LIMIT_FOR_PROGRAMS);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws BadInputException {
        Format format = arguments.choice("--format", List.of(Format.values()), Format::label, Format.TEXT);
        int limit = arguments.positive("--limit",
                format == Format.JSON || format == Format.SARIF ? LIMIT_FOR_PROGRAMS : DEFAULT_LIMIT);
        boolean failsOnStuck = arguments.flag("--fail-on-stuck");
        List<Findings> files = new ArrayList<>();
        for (String name : arguments.operands()) {
            files.add(new ReportReader(name));
        }
        if (files.isEmpty()) {
            throw Arguments.misuse("no report file given");
        }
        Summary summary = Merger.merge(files, limit);
        summary.warnings().forEach(terminal::warn);
        terminal.print(format.render(summary));
        return failsOnStuck && summary.proofs().threads() > 0 ? Main.FOUND : Main.OK;
    }
}
