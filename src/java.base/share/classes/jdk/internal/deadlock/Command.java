/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import jdk.internal.deadlock.delivery.Explanation;
import jdk.internal.deadlock.delivery.ReportFile;
import jdk.internal.deadlock.report.DotReport;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Rescue;

/** {@code jcmd Thread.deadlocks}. */
final class Command {
    /** How long {@code -explain} may watch a thread that polls slowly. */
    private static final long EXPLAIN_MILLIS = 3500;

    record Answer(List<Finding> findings, String text) {
    }

    private Command() {
    }

    /** Returns the output in UTF-8, standard or modified. */
    static byte[] run(String format, boolean explain, boolean recover, boolean modified) {
        if (!"text".equals(format) && !"json".equals(format) && !"dot".equals(format)) {
            throw new IllegalArgumentException("Unknown format \"" + format + "\": use text, json or dot");
        }
        Answer answer = explain ? explained() : Detector.brief();
        List<Rescue> rescues = recover && !answer.findings().isEmpty() ? Detector.recover(null) : List.of();
        String output = switch (format) {
            case "text" -> answer.text() + Rescue.textOf(rescues);
            case "json" -> new String(ReportFile.encode(answer.findings()), StandardCharsets.UTF_8)
                    + new String(ReportFile.encodeRescues(rescues), StandardCharsets.UTF_8);
            default -> DotReport.of(answer.findings());
        };
        return modified ? toModifiedUtf8(output) : output.getBytes(StandardCharsets.UTF_8);
    }

    private static Answer explained() {
        Explanation explanation = Detector.survey(EXPLAIN_MILLIS);
        return new Answer(explanation.all(), explanation.text());
    }

    /** Encodes each half of a surrogate pair by itself. Reports have no character 0, which would differ too. */
    private static byte[] toModifiedUtf8(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0x800) {
                bytes.write(0xe0 | c >> 12);
                bytes.write(0x80 | (c >> 6 & 0x3f));
            } else if (c >= 0x80) {
                bytes.write(0xc0 | c >> 6);
            }
            bytes.write(c < 0x80 ? c : 0x80 | (c & 0x3f));
        }
        return bytes.toByteArray();
    }
}
