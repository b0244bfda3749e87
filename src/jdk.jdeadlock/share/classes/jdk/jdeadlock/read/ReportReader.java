/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Resumption;
import jdk.internal.deadlock.report.Words;

/** Reads one report file or log: first all of it, keeping nothing, and then the few lines that the output quotes. */
public final class ReportReader implements Findings {
    private static final Pattern TEXT_REPORT = Pattern.compile("(Partial|Total) deadlock: |Hints, not proofs: ");
    private static final String HOW_TO_GET_JSON = "expected the JSON lines of -XX:PartialDeadlockReportFile,"
            + " -XX:PartialDeadlockReportFormat=json or jcmd Thread.deadlocks -format=json";

    private final Source source;
    private final FindingParser parser = new FindingParser();
    private long ours;
    private long unknown;
    private long foreign;
    private long torn;
    /** The place of the first torn line and what is wrong with it, or null. */
    private String firstTorn;
    private String firstForeign;
    private boolean hasTextReport;

    /** The argument is a file's name, or {@code -} for standard input. */
    public ReportReader(String argument) throws BadInputException {
        source = new Source(argument);
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public void readAll(ObjIntConsumer<Finding> findings, Consumer<Resumption> resumptions,
            Consumer<String> warnings) throws BadInputException {
        read(lines -> {
            Optional<FileKind> mistake = lines.kind().filter(kind -> kind != FileKind.JSON);
            if (mistake.isPresent()) {
                throw new BadInputException(name() + ": " + mistake.get().mistakenFor("a report file"));
            }
            var jcmd = new JcmdOutput();
            for (String line = lines.next(); line != null; line = lines.next()) {
                Object parsed = parse(sort(line, lines, jcmd));
                if (parsed instanceof Finding finding) {
                    findings.accept(finding, lines.number());
                } else if (parsed instanceof Resumption resumption) {
                    resumptions.accept(resumption);
                } else if (parsed == FindingParser.Other.UNKNOWN) {
                    unknown++;
                }
            }
            jcmd.requireResult();
        });
        requireOurs();
        warn(warnings);
    }

    private LogLine sort(String text, Lines lines, JcmdOutput jcmd) throws IOException, BadLineException {
        LogLine line = LogLine.of(text);
        if (line.isTorn()) {
            jcmd.refuseTorn();
        }
        if (line.isTorn() && torn++ == 0) {
            firstTorn = place(lines) + (text.contains(Lines.UNDECODABLE) ? "the line is not valid UTF-8"
                    : lines.isLast() ? "the last line is cut off" : "the line is torn");
        }
        if (line.object() != null) {
            jcmd.takeResult();
            ours++;
        } else if (!line.isTorn() && jcmd.take(text)) {
            ours++;
        } else if (!line.isTorn()) {
            firstForeign = foreign++ == 0 ? JcmdOutput.quote(text) : firstForeign;
            hasTextReport = hasTextReport || TEXT_REPORT.matcher(text).find();
        }
        return line;
    }

    private Object parse(LogLine line) throws BadLineException {
        return line.object() == null ? null : parser.parse(line.object());
    }

    private void requireOurs() throws BadInputException {
        if (ours + torn > 0) {
            return;
        } else if (hasTextReport) {
            throw new BadInputException(name() + ": has reports as text, which is for people; " + HOW_TO_GET_JSON);
        } else if (foreign > 0) {
            throw new BadInputException(name() + ": has no report in its " + Words.count(foreign, "line") + "; "
                    + HOW_TO_GET_JSON + ", but found: " + firstForeign);
        } else if (!source.isFile()) {
            throw new BadInputException(name() + ": is empty, so the command that writes it may have failed;"
                    + " to read a report file that may be empty, give its name");
        }
    }

    private void warn(Consumer<String> warnings) {
        if (torn > 0) {
            warnings.accept(firstTorn + ", and was left out"
                    + (torn > 1 ? ", with " + Words.number(torn - 1) + " more like it" : ""));
        }
        if (foreign > 0) {
            warnings.accept(name() + ": skipped " + Words.count(foreign, "line") + " of other text"
                    + (hasTextReport ? ", among them reports that are not JSON" : ""));
        }
        if (unknown > 0) {
            warnings.accept(name() + ": left out " + Words.count(unknown, "line")
                    + " whose \"kind\" is neither deadlock nor long-wait");
        }
    }

    @Override
    public void requireWhole() throws BadInputException {
        if (firstTorn != null) {
            throw new BadInputException(firstTorn + ", so it is unknown whether a thread is stuck");
        }
    }

    @Override
    public Map<Integer, Finding> readAgain(Set<Integer> numbers) throws BadInputException {
        Map<Integer, Finding> findings = new HashMap<>();
        read(lines -> {
            String line;
            while (findings.size() < numbers.size() && (line = lines.next()) != null) {
                if (numbers.contains(lines.number()) && parse(LogLine.of(line)) instanceof Finding finding) {
                    findings.put(lines.number(), finding);
                }
            }
        });
        return findings;
    }

    private interface Pass {
        void over(Lines lines) throws IOException, BadLineException, BadInputException;
    }

    private void read(Pass pass) throws BadInputException {
        try (InputStream in = source.open(); Lines lines = new Lines(in)) {
            try {
                pass.over(lines);
            } catch (BadLineException e) {
                throw new BadInputException(place(lines) + e.getMessage());
            }
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private String place(Lines lines) {
        return name() + ", line " + lines.number() + ": ";
    }
}
