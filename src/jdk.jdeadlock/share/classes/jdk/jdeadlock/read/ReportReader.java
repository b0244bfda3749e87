/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Resumption;
import jdk.internal.deadlock.report.Words;

/** Reads one report file: first all of it, keeping nothing, and then the few lines that the output quotes. */
public final class ReportReader implements Findings {
    private final Source source;
    private final FindingParser parser = new FindingParser();
    /** The place of a last line that is cut off, or null. */
    private String cutOff;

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
            var jcmd = new JcmdOutput();
            long skipped = 0;
            String line = lines.next();
            if (line == null && !source.isFile()) {
                throw new BadInputException(name() + ": is empty, so the command that writes it may have failed;"
                        + " to read a report file that may be empty, give its name");
            }
            for (; line != null; line = lines.next()) {
                if (!jcmd.isJson(line)) {
                    continue;
                }
                try {
                    Object parsed = parser.parse(line);
                    if (parsed instanceof Finding finding) {
                        findings.accept(finding, lines.number());
                    } else if (parsed instanceof Resumption resumption) {
                        resumptions.accept(resumption);
                    } else {
                        skipped++;
                    }
                } catch (BadLineException e) {
                    String place = place(lines);
                    if (!e.isCutOff() || hasMore(lines)) {
                        throw new BadInputException(place + e.getMessage());
                    }
                    jcmd.refuseCutOff();
                    cutOff = place;
                    warnings.accept(place + "the last line is cut off, and was left out");
                }
            }
            jcmd.requireResult();
            if (skipped > 0) {
                warnings.accept(name() + ": left out " + Words.count(skipped, "line")
                        + " whose \"kind\" is neither deadlock nor long-wait");
            }
        });
    }

    @Override
    public void requireWhole() throws BadInputException {
        if (cutOff != null) {
            throw new BadInputException(cutOff + "the last line is cut off, so it is unknown whether a thread is"
                    + " stuck");
        }
    }

    private static boolean hasMore(Lines lines) throws IOException {
        try {
            return lines.next() != null;
        } catch (BadLineException e) {
            return true;
        }
    }

    @Override
    public Map<Integer, Finding> readAgain(Set<Integer> numbers) throws BadInputException {
        Map<Integer, Finding> findings = new HashMap<>();
        read(lines -> {
            String line;
            while (findings.size() < numbers.size() && (line = lines.next()) != null) {
                if (numbers.contains(lines.number()) && parser.parse(line) instanceof Finding finding) {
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
